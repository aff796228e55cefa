package org.muster.hmm.batch;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A number for each entry of each of a batch's matrices: their values, or a gradient with respect to them.
 *
 * <p>It is mutable. Several evaluators may read it at once, but only while no thread changes it. A matrix of another
 * batch is an {@link IllegalArgumentException}, and a row or column outside its matrix an {@link
 * IndexOutOfBoundsException}.
 */
public final class HmmValues {
    final Object owner;
    final double[] values;

    HmmValues(Object owner, int size) {
        this.owner = owner;
        this.values = new double[size];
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
     * Sets one entry.
     *
     * @return this
     * @throws IllegalArgumentException if the value is negative or not finite
     */
    public HmmValues set(HmmMatrix matrix, int row, int column, double value) {
        matrix.requireOwner(owner);
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    "row " + row + ", column " + column + " is " + value + ", but must be finite and not negative");
        }
        values[matrix.index(row, column)] = value;
        return this;
    }

    /** Returns one entry. */
    public double get(HmmMatrix matrix, int row, int column) {
        matrix.requireOwner(owner);
        return values[matrix.index(row, column)];
    }

    /** Returns a copy of a matrix's rows. */
    public double[][] get(HmmMatrix matrix) {
        matrix.requireOwner(owner);
        return IntStream.range(0, matrix.rows())
                .mapToObj(row ->
                        Arrays.copyOfRange(values, matrix.index(row, 0), matrix.index(row, 0) + matrix.columns()))
                .toArray(double[][]::new);
    }
}
