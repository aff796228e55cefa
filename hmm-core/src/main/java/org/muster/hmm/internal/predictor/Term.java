package org.muster.hmm.internal.predictor;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Columns of a design matrix of which at most one is non-zero in any row: an intercept, a covariate, a factor or an
 * interaction. A factor therefore costs the same however many levels it has.
 *
 * <p>The arrays are shared, never copied, and must not change.
 *
 * @param first the coefficient of the term's first column
 * @param columns each row's column, counted from the first, or {@link #NONE}; null if it is always the first
 * @param values each row's finite entry in that column; null if it is always 1
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, and never compared.
public record Term(int first, int @Nullable [] columns, double @Nullable [] values) {
    /** The column of a row that is zero in all of them. */
    public static final int NONE = -1;

    /** Returns the coefficient that this row multiplies, or {@link #NONE}. */
    public int coefficient(int row) {
        int column = columns == null ? 0 : columns[row];
        return column == NONE ? NONE : first + column;
    }

    /** Returns what this row multiplies its coefficient by. */
    public double value(int row) {
        return values == null ? 1 : values[row];
    }

    Term select(int[] rows) {
        int[] all = columns;
        return new Term(
                first,
                all == null ? null : Arrays.stream(rows).map(row -> all[row]).toArray(),
                select(values, rows));
    }

    static double @Nullable [] select(double @Nullable [] all, int[] rows) {
        return all == null
                ? null
                : Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
    }

    Term select(int[] rows, IntUnaryOperator coefficients) {
        int[] kept = new int[rows.length];
        double[] keptValues = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            int coefficient = rows[i] < 0 ? NONE : coefficient(rows[i]);
            kept[i] = coefficient == NONE ? NONE : coefficients.applyAsInt(coefficient);
            keptValues[i] = coefficient == NONE ? 0 : value(rows[i]);
        }
        return new Term(0, kept, values == null ? null : keptValues);
    }

    boolean isUniform(int rows) {
        return IntStream.range(0, rows).allMatch(row -> coefficient(row) == coefficient(0) && value(row) == value(0));
    }

    boolean covers(int rows) {
        return (columns == null || columns.length == rows) && (values == null || values.length == rows);
    }
}
