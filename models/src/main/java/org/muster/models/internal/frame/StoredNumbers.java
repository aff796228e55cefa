package org.muster.models.internal.frame;

import java.util.Optional;
import org.muster.data.internal.table.Variable;
import org.muster.hmm.internal.evaluation.ParallelRanges;

/** A variable's numbers in an array, for a design to read many times. Immutable. */
public final class StoredNumbers implements Variable.Numbers {
    private final double[] values;
    private final boolean areFinite;

    StoredNumbers(Variable.Numbers view, int rows, ParallelRanges parallel) {
        double[] stored = new double[rows];
        values = stored;
        areFinite = !parallel.map(rows, ParallelRanges.ROWS, (from, to) -> copy(view, stored, from, to))
                .contains(false);
    }

    /** Returns whether all that it copied are finite. */
    private static boolean copy(Variable.Numbers view, double[] values, int from, int to) {
        boolean areFinite = true;
        for (int row = from; row < to; row++) {
            values[row] = view.at(row);
            areFinite &= Double.isFinite(values[row]);
        }
        return areFinite;
    }

    /** Returns a variable's array, if it is stored and finite in every row. It is shared, and must not change. */
    public static Optional<double[]> finiteValues(Variable variable) {
        return variable instanceof StoredNumbers stored && stored.areFinite
                ? Optional.of(stored.values)
                : Optional.empty();
    }

    @Override
    public double at(int row) {
        return values[row];
    }
}
