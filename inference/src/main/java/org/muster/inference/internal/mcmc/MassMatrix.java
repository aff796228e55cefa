package org.muster.inference.internal.mcmc;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.muster.inference.Sampler;

/**
 * A sampler's metric, as the lower triangular L for which L Lᵀ is the inverse of the mass matrix and stands for the
 * posterior's covariance. In its units the posterior is about a standard normal, so momenta and proposals are standard
 * normals too. Immutable.
 *
 * <p>Each row is stored up to its diagonal entry: from column 0 if it is dense, and otherwise that entry alone. A
 * checkpoint holds the same layout.
 */
@SuppressWarnings("ArrayRecordComponent") // Metrics are never compared.
public record MassMatrix(int dimension, boolean dense, double[] entries) {
    /** Returns whether a sampler's metric has correlations. */
    public static boolean isDense(Sampler.Metric shape, int dimension) {
        return shape == Sampler.Metric.DENSE
                || (shape == Sampler.Metric.AUTO && dimension <= NormalApproximation.MOST_DENSE);
    }

    static MassMatrix diagonal(int dimension, IntToDoubleFunction deviation) {
        double[] entries = new double[dimension];
        Arrays.setAll(entries, deviation);
        return new MassMatrix(dimension, false, entries);
    }

    /** Returns the metric of the covariance F Fᵀ. */
    static MassMatrix ofRoot(DMatrixRMaj root) {
        double[][] lower = PositiveDefiniteMatrix.triangularFactor(root);
        double[] entries = new double[size(lower.length, true)];
        for (int row = 0; row < lower.length; row++) {
            System.arraycopy(lower[row], 0, entries, size(row, true), row + 1);
        }
        return new MassMatrix(lower.length, true, entries);
    }

    /** Returns how many entries a metric stores. */
    static int size(int dimension, boolean dense) {
        return dense ? dimension * (dimension + 1) / 2 : dimension;
    }

    /** Returns whether this is finite and invertible, which chains that diverge to infinity can spoil. */
    boolean isValid() {
        double[] ones = diagonal(dimension, _ -> 1).entries;
        return Arrays.stream(entries).allMatch(Double::isFinite)
                && Arrays.stream(standardise(ones)).allMatch(Double::isFinite);
    }

    /** Returns a metric of the given shape with the same variances. */
    MassMatrix reshaped(boolean asDense) {
        if (asDense == dense) {
            return this;
        }
        if (!asDense) {
            double[] squares =
                    Arrays.stream(entries).map(entry -> entry * entry).toArray();
            return diagonal(
                    dimension,
                    row -> Math.sqrt(
                            Arrays.stream(squares, start(row), start(row + 1)).sum()));
        }
        double[] triangle = new double[size(dimension, true)];
        for (int row = 0; row < dimension; row++) {
            triangle[size(row, true) + row] = entries[row];
        }
        return new MassMatrix(dimension, true, triangle);
    }

    /** Returns this metric after a correction of the same shape that was measured in its units: their product. */
    MassMatrix times(MassMatrix correction) {
        double[] product = new double[entries.length];
        for (int row = 0; row < dimension; row++) {
            int start = start(row);
            for (int k = first(row); k <= row; k++) {
                int inner = start(k);
                for (int column = first(k); column <= k; column++) {
                    product[start + column] += entries[start + k] * correction.entries[inner + column];
                }
            }
        }
        return new MassMatrix(dimension, dense, product);
    }

    /** Adds length × L × direction to a position. */
    void advance(double[] position, double length, double[] direction) {
        for (int row = 0; row < dimension; row++) {
            int start = start(row);
            double sum = 0;
            for (int column = first(row); column <= row; column++) {
                sum += entries[start + column] * direction[column];
            }
            position[row] += length * sum;
        }
    }

    /** Overwrites {@code product} with Lᵀ × gradient. */
    void pullBack(double[] gradient, double[] product) {
        Arrays.fill(product, 0);
        for (int row = 0; row < dimension; row++) {
            int start = start(row);
            for (int column = first(row); column <= row; column++) {
                product[column] += entries[start + column] * gradient[row];
            }
        }
    }

    /** Returns L⁻¹ × position. */
    double[] standardise(double[] position) {
        double[] standard = new double[dimension];
        for (int row = 0; row < dimension; row++) {
            int start = start(row);
            double rest = position[row];
            for (int column = first(row); column < row; column++) {
                rest -= entries[start + column] * standard[column];
            }
            standard[row] = rest / entries[start + row];
        }
        return standard;
    }

    /** Returns the first column that a row stores. */
    private int first(int row) {
        return dense ? 0 : row;
    }

    /** Returns the index to which a column is added to find its entry in a row. */
    private int start(int row) {
        return dense ? size(row, true) : 0;
    }
}
