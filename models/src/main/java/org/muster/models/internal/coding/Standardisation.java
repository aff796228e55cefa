package org.muster.models.internal.coding;

import java.util.BitSet;
import org.muster.data.internal.table.Variable.Numbers;

/** The mean and the n − 1 standard deviation that {@code scale()} uses. */
public record Standardisation(double mean, double deviation) {
    /** Measures some rows, of which there must be at least one, each counting as often as its weight. */
    static Standardisation of(Numbers values, BitSet rows, Numbers weights) {
        double mean = mean(values, rows, weights);
        double squares = sum(rows, row -> weights.at(row) * Math.pow(values.at(row) - mean, 2));
        return new Standardisation(mean, Math.sqrt(squares / (sum(rows, weights) - 1)));
    }

    public static double mean(Numbers values, BitSet rows) {
        return mean(values, rows, _ -> 1);
    }

    /** Sums differences from the first value, so that a constant has exactly itself as its mean. */
    private static double mean(Numbers values, BitSet rows, Numbers weights) {
        double first = values.at(rows.nextSetBit(0));
        return first + sum(rows, row -> weights.at(row) * (values.at(row) - first)) / sum(rows, weights);
    }

    private static double sum(BitSet rows, Numbers terms) {
        return rows.stream().mapToDouble(terms::at).sum();
    }

    Numbers standardise(Numbers values) {
        return row -> (values.at(row) - mean) / deviation;
    }
}
