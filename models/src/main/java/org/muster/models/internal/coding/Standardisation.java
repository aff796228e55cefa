package org.muster.models.internal.coding;

import java.util.BitSet;
import org.muster.data.internal.table.Variable.Numbers;
import org.muster.models.Coding;
import org.muster.models.internal.formula.FormulaText;

/** The mean and the n − 1 standard deviation that {@code scale()} uses. */
public final class Standardisation {
    private Standardisation() {}

    /** Measures some rows, of which there must be at least one, each counting as often as its weight. */
    static Coding.Scale of(Numbers values, BitSet rows, Numbers weights) {
        double mean = mean(values, rows, weights);
        double squares = sum(rows, row -> weights.at(row) * Math.pow(values.at(row) - mean, 2));
        return new Coding.Scale(mean, Math.sqrt(squares / (sum(rows, weights) - 1)));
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

    /** Returns the scale of an argument of {@code scale()}, unless it cannot be divided by. */
    public static Coding.Scale requireUsable(FormulaText source, String argument, Coding.Scale scale) {
        if (!(scale.sd() > 0)) {
            throw source.error(argument + " is the same wherever the parameter is estimated, so it cannot be scaled. "
                    + "Leave it out of the formula.");
        }
        if (Double.isInfinite(scale.sd())) {
            throw source.error(argument + " is too large to be scaled. Give it in larger units.");
        }
        return scale;
    }
}
