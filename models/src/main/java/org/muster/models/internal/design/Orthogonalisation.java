package org.muster.models.internal.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Gram-Schmidt on a design's columns over its free rows, worked from their inner products.
 *
 * <p>Each column gets a <em>direction</em>: the coefficients that give what is left of it once the earlier columns are
 * projected out. A column of ones and the offsets follow the design's own, so that their directions hold their
 * least-squares coefficients, negated.
 */
final class Orthogonalisation {
    /** A column is aliased if what is left of it is this small beside the parts that cancelled. */
    private static final double ALIASED = 1e-12;

    private final int size;

    private final double[] units;
    private final GramMatrix gram;
    private final double[] lengths;
    private final BitSet aliased = new BitSet();

    /**
     * Orthogonalises some of a design's columns, in this order.
     *
     * @param pivots how many of the first are projected out of the later ones
     */
    Orthogonalisation(ColumnSums sums, int[] columns, int pivots) {
        size = columns.length;

        int[] all = IntStream.concat(Arrays.stream(columns), IntStream.of(sums.size(), sums.size() + 1))
                .toArray();
        units = Arrays.stream(all).mapToDouble(column -> sums.units[column]).toArray();
        gram = sums.gram.select(all);
        lengths = new double[size];
        orthogonalise(Math.max(1, sums.ranges.rows), pivots);
    }

    private void orthogonalise(long rows, int pivots) {
        double[] original = new double[size];
        Arrays.setAll(original, column -> Math.sqrt(gram.square(column) / rows));
        for (int pivot = 0; pivot < size; pivot++) {
            double cancelled = 0;
            for (int i = 0; i <= pivot; i++) {
                cancelled += Math.abs(gram.share(i, pivot)) * original[i];
            }
            double left = Math.sqrt(Math.max(0, gram.square(pivot)) / rows);
            aliased.set(pivot, left <= ALIASED * cancelled);
            // A unit step along a ridge moves the aliased column's own share of the predictor by one.
            // A column that a coding keeps may have no entry here, and then any length will do.
            lengths[pivot] = original[pivot] == 0 ? 1 : aliased.get(pivot) ? original[pivot] : left;
            if (!aliased.get(pivot) && pivot < pivots) {
                gram.projectOut(pivot);
            }
        }
    }

    boolean isAliased(int column) {
        return aliased.get(column);
    }

    /** Returns the root mean square of what is left of a column, or of all of it if it is aliased. */
    double length(int column) {
        return lengths[column] / units[column];
    }

    /** Returns an earlier column's coefficient in the regression of a column on the pivots before it. */
    double regression(int column, int earlier) {
        return -gram.share(earlier, column) * units[earlier] / units[column];
    }

    /** Returns the directions, at unit length, as the columns of an upper triangular matrix. */
    double[][] basis() {
        double[][] basis = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                basis[i][j] = units[i] * gram.share(i, j) / lengths[j];
            }
        }
        return basis;
    }

    /** Returns the least-squares coefficients for eta − offset. Those of aliased columns are 0. */
    double[] coefficientsFor(double eta) {
        int ones = size;
        int offsets = size + 1;
        double[] coefficients = new double[size];
        Arrays.setAll(coefficients, i -> units[i] * (gram.share(i, offsets) - eta * gram.share(i, ones)));
        return coefficients;
    }
}
