package org.muster.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.muster.hmm.Basis;

/**
 * The uncertainty of a fit's coefficients. It is held as the principal axes of the observed information, which, unlike
 * a matrix, still say which combinations are determined when some coefficients are not. Immutable.
 */
public final class Covariance {
    /**
     * A direction among the coefficients, and how the log-likelihood changes along it. The covariance is the sum of
     * direction × directionᵀ / curvature over the axes that are not flat.
     *
     * @param direction the change in each coefficient for a unit step
     * @param curvature the negative of the second derivative along it
     * @param slope the first derivative along it
     */
    public record Axis(List<Double> direction, double curvature, double slope) {
        /** Copies the direction. */
        public Axis {
            direction = List.copyOf(direction);
        }
    }

    private final List<Axis> axes;
    private final List<RealVector> directions;

    /** In coordinates along the axes. */
    private final Information information;

    private Covariance(List<Axis> axes) {
        this.axes = List.copyOf(axes);
        directions = axes.stream()
                .<RealVector>map(axis -> new ArrayRealVector(axis.direction.toArray(Double[]::new)))
                .toList();
        List<Spectrum.Axis> units = new ArrayList<>();
        for (Axis axis : axes) {
            var unit = new ArrayRealVector(axes.size());
            unit.setEntry(units.size(), 1);
            units.add(new Spectrum.Axis(unit, axis.curvature));
        }
        information = new Information(
                new Spectrum(units),
                new ArrayRealVector(axes.stream().mapToDouble(Axis::slope).toArray()));
    }

    /**
     * Restores a covariance from its {@link #axes}.
     *
     * @throws IllegalArgumentException unless each direction has as many entries as there are axes
     */
    public static Covariance of(List<Axis> axes) {
        if (axes.stream().anyMatch(axis -> axis.direction.size() != axes.size())) {
            throw new IllegalArgumentException("each direction needs " + axes.size() + " entries");
        }
        return new Covariance(axes);
    }

    static Covariance of(Spectrum spectrum, RealVector gradient, Basis basis) {
        return new Covariance(spectrum.axes().stream()
                .map(axis -> new Axis(
                        Arrays.stream(basis.toCoefficients(axis.direction().toArray()))
                                .boxed()
                                .toList(),
                        axis.curvature(),
                        axis.direction().dotProduct(gradient)))
                .toList());
    }

    /** Returns all that is needed to store it. */
    public List<Axis> axes() {
        return axes;
    }

    /** Returns the covariance matrix. The entries of a coefficient that has no standard error mean nothing. */
    public double[][] matrix() {
        int size = axes.size();
        double[][] matrix = new double[size][size];
        for (int k = 0; k < size; k++) {
            double curvature = axes.get(k).curvature;
            if (curvature > information.threshold()) {
                double[] direction = directions.get(k).toArray();
                for (int i = 0; i < size; i++) {
                    for (int j = 0; j < size; j++) {
                        matrix[i][j] += direction[i] * direction[j] / curvature;
                    }
                }
            }
        }
        return matrix;
    }

    /**
     * Returns the standard error of Σ weights[i] × coefficient[i], if the data determine that sum.
     *
     * @throws IllegalArgumentException unless there is one finite weight for each coefficient
     */
    public OptionalDouble standardError(double[] weights) {
        requireWeights(weights, axes.size());
        var combination = new ArrayRealVector(weights, false);
        return information.standardError(new ArrayRealVector(
                directions.stream().mapToDouble(combination::dotProduct).toArray(), false));
    }

    static void requireWeights(double[] weights, int size) {
        if (weights.length != size || !Arrays.stream(weights).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(
                    "expected " + size + " finite weights but got " + Arrays.toString(weights));
        }
    }
}
