package org.muster.hmm.batch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A number for each entry of each of a batch's matrices: their values, or a gradient with respect to them.
 *
 * <p>It is mutable. Several evaluators may read it at once, but only while no thread changes it. A matrix of another
 * batch is an {@link IllegalArgumentException}, and a row or column outside its matrix an {@link
 * IndexOutOfBoundsException}.
 */
public final class HmmValues {
    /** Few enough values to stay in the cache between being checked and being copied. */
    private static final int BLOCK = 2_048;

    final Object owner;

    /** What the kernels read, which is 0 at every known zero. */
    final double[] values;

    /** What has been set at known zeros, once any of it is not 0. */
    private double @Nullable [] ignored;

    HmmValues(Object owner, double[] values) {
        this.owner = owner;
        this.values = values;
    }

    /**
     * Sets a whole matrix from its rows. They need not sum to 1.
     *
     * @return this
     * @throws IllegalArgumentException if the shape is wrong, or a value is negative or not finite
     */
    public HmmValues set(HmmMatrix matrix, double[]... rows) {
        matrix.requireOwner(owner);
        if (rows.length != matrix.rows() || Arrays.stream(rows).anyMatch(row -> row.length != matrix.columns())) {
            throw new IllegalArgumentException(
                    "expected " + matrix.rows() + " rows of " + matrix.columns() + " values");
        }
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < matrix.columns(); column++) {
                set(matrix, row, column, rows[row][column]);
            }
        }
        return this;
    }

    /**
     * Sets a whole matrix or stack from one array that has its rows in turn, which is the quickest way to set many.
     *
     * @return this
     * @throws IllegalArgumentException if the length is wrong, or a value is negative or not finite, in which case some
     *     of the others may have been set
     */
    public HmmValues setAll(HmmMatrix matrix, double[] entries) {
        requireFit(matrix, entries);
        int done = matrix.kind() == HmmMatrix.Kind.EMISSION ? 0 : copyValid(entries, matrix.first);
        int[] zeros = matrix.knownZeros();
        for (int first = 0; zeros.length > 0 && first < done; first += matrix.columns() * matrix.columns()) {
            for (int zero : zeros) {
                values[matrix.first + first + zero] = 0;
                ignore(matrix.first + first + zero, first + zero < done ? entries[first + zero] : 0);
            }
        }
        for (int k = done; k < entries.length; k++) {
            set(matrix, k / matrix.columns(), k % matrix.columns(), entries[k]);
        }
        return this;
    }

    /** Copies blocks of entries up to the first that may have an invalid one, and returns how many it copied. */
    private int copyValid(double[] entries, int first) {
        for (int from = 0; from < entries.length; from += BLOCK) {
            int to = Math.min(from + BLOCK, entries.length);
            long signs = 0;
            for (int k = from; k < to; k++) {
                // Adding 1 to the exponent of an infinity or a NaN carries into the sign.
                long bits = Double.doubleToRawLongBits(entries[k]);
                signs |= bits | (bits + (1L << 52));
            }
            if (signs < 0) {
                return from;
            }
            System.arraycopy(entries, from, values, first + from, to - from);
        }
        return entries.length;
    }

    /**
     * Sets one entry.
     *
     * @return this
     * @throws IllegalArgumentException if the value is negative or not finite
     */
    public HmmValues set(HmmMatrix matrix, int row, int column, double value) {
        matrix.requireOwner(owner);
        if (!isValid(value)) {
            throw new IllegalArgumentException(
                    matrix.place(row, column) + " is " + value + ", but must be finite and not negative");
        }
        int index = matrix.index(row, column);
        if (matrix.isKnownZero(row, column)) {
            ignore(index, value);
        } else {
            values[index] = value;
        }
        return this;
    }

    private void ignore(int index, double value) {
        if (ignored != null || value != 0) {
            ignored = ignored == null ? new double[values.length] : ignored;
            ignored[index] = value;
        }
    }

    private static boolean isValid(double value) {
        return value >= 0 && value < Double.POSITIVE_INFINITY;
    }

    /** Returns one entry. */
    public double get(HmmMatrix matrix, int row, int column) {
        matrix.requireOwner(owner);
        int index = matrix.index(row, column);
        return ignored != null && matrix.isKnownZero(row, column) ? ignored[index] : values[index];
    }

    /** Returns a copy of a matrix's rows. */
    public double[][] get(HmmMatrix matrix) {
        matrix.requireOwner(owner);
        double[][] rows = new double[matrix.rows()][matrix.columns()];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < matrix.columns(); column++) {
                rows[row][column] = get(matrix, row, column);
            }
        }
        return rows;
    }

    /**
     * Copies the rows of a matrix or stack in turn to one array.
     *
     * @return that array
     * @throws IllegalArgumentException if its length is wrong
     */
    public double[] getAll(HmmMatrix matrix, double[] entries) {
        requireFit(matrix, entries);
        if (matrix.kind() != HmmMatrix.Kind.EMISSION && ignored == null) {
            System.arraycopy(values, matrix.first, entries, 0, entries.length);
        } else {
            Arrays.setAll(entries, k -> get(matrix, k / matrix.columns(), k % matrix.columns()));
        }
        return entries;
    }

    private void requireFit(HmmMatrix matrix, double[] entries) {
        matrix.requireOwner(owner);
        if (entries.length != matrix.rows() * matrix.columns()) {
            throw new IllegalArgumentException("expected " + matrix.rows() * matrix.columns() + " values for "
                    + matrix.kind().noun + ", which is " + matrix.rows() + " rows of " + matrix.columns()
                    + ", but got " + entries.length);
        }
    }

    /** Returns the array for a gradient to overwrite. */
    double[] overwrite() {
        ignored = null;
        return values;
    }
}
