package org.muster.models.internal.coding;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import org.muster.data.internal.table.Variable.Numbers;
import org.muster.models.Coding;
import org.muster.models.internal.formula.FormulaText;

/**
 * The mean and the n − 1 standard deviation that {@code scale()} uses. A mean sums differences from the first value, so
 * that a constant has exactly itself as its mean.
 */
public final class Standardisation {
    private Standardisation() {}

    /** Measures some rows, of which there must be at least one, each counting as often as its weight. */
    static Coding.Scale of(Numbers values, BitSet rows, Numbers weights) {
        double total = sum(rows, weights);
        double first = values.at(rows.nextSetBit(0));
        double mean = first + sum(rows, row -> weights.at(row) * (values.at(row) - first)) / total;
        double squares = sum(rows, row -> weights.at(row) * Math.pow(values.at(row) - mean, 2));
        return new Coding.Scale(mean, Math.sqrt(squares / (total - 1)));
    }

    public static double mean(Numbers values, BitSet rows) {
        double first = values.at(rows.nextSetBit(0));
        return first + sum(rows, row -> values.at(row) - first) / rows.cardinality();
    }

    /** The sum is compensated, and is taken in order, since a saved fit's scaling must be found again to the last bit. */
    private static double sum(BitSet rows, Numbers terms) {
        var sum = new DoubleSummaryStatistics();
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            sum.accept(terms.at(row));
        }
        return sum.getSum();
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
