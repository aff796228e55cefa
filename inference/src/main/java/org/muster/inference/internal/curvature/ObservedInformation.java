package org.muster.inference.internal.curvature;

import java.util.OptionalDouble;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.linalg.Eigensystem.Eigenpair;

/**
 * The observed information at a point, split into the directions that the data determine and those that are flat.
 *
 * @param threshold the largest curvature that counts as flat
 */
public record ObservedInformation(
        Eigensystem all, Eigensystem informative, Eigensystem flat, double threshold, ColumnVector gradient) {
    /** A standard error of over 300 on the link scale, which rules out no value that anyone could mean. */
    public static final double FLAT_CURVATURE = 1e-5;

    /** How far to extrapolate a slope whose curvature is too small to measure. */
    private static final double LONGEST_EXTRAPOLATION = 100;

    public static ObservedInformation of(Eigensystem all, ColumnVector gradient) {
        double threshold = threshold(all.largest());
        Eigensystem flat = all.where(curvature -> curvature <= threshold);
        return new ObservedInformation(all, all.where(curvature -> curvature > threshold), flat, threshold, gradient);
    }

    static double threshold(double largestCurvature) {
        return Math.max(FLAT_CURVATURE, NumericalHessian.FINE_ERROR * largestCurvature);
    }

    /** Returns the squared Newton decrement: twice the gain left near a maximum, and the gain left at a boundary. */
    public double decrement() {
        double sum = 0;
        for (Eigenpair pair : all.pairs()) {
            double slope = Math.abs(pair.direction().dot(gradient));
            if (slope > 0) {
                sum += slope * Math.min(slope / Math.abs(pair.curvature()), LONGEST_EXTRAPOLATION);
            }
        }
        return sum;
    }

    /** Returns the Newton step for a gradient, modified to ascend at a saddle and to stay finite on a ridge. */
    public ColumnVector modifiedNewtonStep(ColumnVector slope) {
        return all.scale(slope, curvature -> 1 / Math.max(Math.abs(curvature), threshold));
    }

    /** Returns whether a linear combination of the coordinates stays the same along every flat direction. */
    public boolean determines(ColumnVector combination) {
        return standardError(combination).isPresent();
    }

    public OptionalDouble standardError(ColumnVector combination) {
        return spectrum().standardError(combination.along(all.directions()));
    }

    /** Returns the curvatures and slopes along the eigenvectors. */
    public Spectrum spectrum() {
        double[] curvatures =
                all.pairs().stream().mapToDouble(Eigenpair::curvature).toArray();
        return new Spectrum(curvatures, gradient.along(all.directions()));
    }
}
