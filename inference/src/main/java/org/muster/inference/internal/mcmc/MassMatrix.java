package org.muster.inference.internal.mcmc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A sampler's metric, as the lower triangular L for which L Lᵀ is the inverse of the mass matrix and stands for the
 * posterior's covariance. In its units the posterior is about a standard normal, so momenta and proposals are standard
 * normals too. Immutable.
 *
 * <p>Each row is stored up to its diagonal entry: from column 0 if it is dense, and otherwise that entry alone. A
 * checkpoint holds the same layout.
 */
public final class MassMatrix {
    private final int dimension;
    private final boolean dense;
    private final double[] entries;

    private MassMatrix(int dimension, boolean dense, double[] entries) {
        this.dimension = dimension;
        this.dense = dense;
        this.entries = entries;
    }

    static MassMatrix diagonal(double[] deviations) {
        return new MassMatrix(deviations.length, false, deviations.clone());
    }

    static MassMatrix uniform(int dimension, double deviation) {
        double[] deviations = new double[dimension];
        Arrays.fill(deviations, deviation);
        return diagonal(deviations);
    }

    /** Returns the metric of the covariance F Fᵀ. */
    static MassMatrix ofRoot(DMatrixRMaj root) {
        double[][] lower = PositiveDefiniteMatrix.triangularFactor(root);
        double[] entries = IntStream.range(0, lower.length)
                .boxed()
                .flatMapToDouble(row -> Arrays.stream(lower[row], 0, row + 1))
                .toArray();
        return new MassMatrix(lower.length, true, entries);
    }

    /** Returns the metric that gave these {@linkplain #entries() entries}. */
    public static MassMatrix ofEntries(int dimension, List<Double> entries) {
        return new MassMatrix(
                dimension,
                entries.size() > dimension,
                entries.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Returns how many entries a metric stores. */
    public static int size(int dimension, boolean dense) {
        return dense ? dimension * (dimension + 1) / 2 : dimension;
    }

    public List<Double> entries() {
        return List.copyOf(Arrays.stream(entries).boxed().toList());
    }

    int dimension() {
        return dimension;
    }

    boolean isDense() {
        return dense;
    }

    /** Returns whether this is finite and invertible, which chains that diverge to infinity can spoil. */
    boolean isValid() {
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);
        return Arrays.stream(entries).allMatch(Double::isFinite)
                && Arrays.stream(standardise(ones)).allMatch(Double::isFinite);
    }

    /** Returns a metric of the given shape with the same variances. */
    public MassMatrix reshaped(boolean asDense) {
        if (asDense == dense) {
            return this;
        }
        double[] reshaped = new double[size(dimension, asDense)];
        for (int row = 0; row < dimension; row++) {
            int start = size(row, true);
            if (asDense) {
                reshaped[start + row] = entries[row];
            } else {
                reshaped[row] = Math.sqrt(Arrays.stream(entries, start, start + row + 1)
                        .map(entry -> entry * entry)
                        .sum());
            }
        }
        return new MassMatrix(dimension, asDense, reshaped);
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
