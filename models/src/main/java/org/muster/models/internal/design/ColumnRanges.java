package org.muster.models.internal.design;

import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/** The extent of each column of a design, over the rows in which it has an entry. */
final class ColumnRanges implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    final long rows;
    private final long[] counts;
    private final double[] least;
    private final double[] most;
    private final boolean[] hasThreeValues;

    private ColumnRanges(long rows, int size) {
        this.rows = rows;
        counts = new long[size];
        least = new double[size];
        most = new double[size];
        hasThreeValues = new boolean[size];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
    }

    /** Measures some rows, which are counted from the one given. */
    ColumnRanges(Predictor predictor, int firstRow, BitSet rows, int firstCoefficient, int size) {
        this(rows.cardinality(), size);
        for (Term term : predictor.terms()) {
            for (int i = rows.nextSetBit(0); i >= 0; i = rows.nextSetBit(i + 1)) {
                int row = firstRow + i;
                if (term.coefficient(row) != Term.NONE) {
                    int column = term.coefficient(row) - firstCoefficient;
                    counts[column]++;
                    add(column, term.value(row));
                }
            }
        }
    }

    /** Returns the ranges over the rows of both. */
    ColumnRanges plus(ColumnRanges other) {
        ColumnRanges both = new ColumnRanges(rows + other.rows, size());
        for (ColumnRanges part : List.of(this, other)) {

            for (int column = 0; column < size(); column++) {
                both.hasThreeValues[column] |= part.hasThreeValues[column];
                both.counts[column] += part.counts[column];
                if (part.counts[column] > 0) {
                    both.add(column, part.least[column]);
                    both.add(column, part.most[column]);
                }
            }
        }
        return both;
    }

    int size() {
        return counts.length;
    }

    private void add(int column, double value) {
        if (least[column] < most[column] && value != least[column] && value != most[column]) {
            hasThreeValues[column] = true;
        }
        if (value < least[column]) {
            least[column] = value;
        }
        if (value > most[column]) {
            most[column] = value;
        }
    }

    /** Returns the size of the entry that is furthest from 0, or 1 if all are 0, as a coding allows. */
    double largest(int column) {
        double largest = Math.max(most[column], -least[column]);
        return largest > 0 ? largest : 1;
    }

    /**
     * Returns a typical change in a column. With two values that is the step between them, however rare one is.
     *
     * @param length the root mean square of the centred column over all rows
     */
    double spread(int column, double length) {
        return least[column] < most[column] && !hasThreeValues[column]
                ? most[column] - least[column]
                : length * Math.sqrt(counts[column] == 0 ? 1 : (double) rows / counts[column]);
    }
}
