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

    /** The share of a combination that may lie in the flat directions through rounding with ill-scaled covariates. */
    private static final double LEAST_TOLERANCE = 1e-6;

    /** A share above this is real, however uncertain the flat directions are. */
    private static final double MOST_TOLERANCE = 0.01;

    /** Allows for a correlation of up to 0.97 between a coefficient and a parameter that is nearly at its boundary. */
    private static final double CORRELATION_MARGIN = 3;

    public static ObservedInformation of(Eigensystem all, ColumnVector gradient) {
        double threshold = Math.max(FLAT_CURVATURE, NumericalHessian.FINE_ERROR * all.largest());
        Eigensystem flat = all.where(curvature -> curvature <= threshold);
        return new ObservedInformation(all, all.where(curvature -> curvature > threshold), flat, threshold, gradient);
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
        return flat.project(combination).norm() <= tolerance(combination);
    }

    public OptionalDouble standardError(ColumnVector combination) {
        return determines(combination) ? OptionalDouble.of(informativeError(combination)) : OptionalDouble.empty();
    }

    private double informativeError(ColumnVector combination) {
        ColumnVector standardised = informative.scale(combination, curvature -> 1 / Math.sqrt(curvature));
        return standardised.norm();
    }

    /**
     * Returns how much of a determined combination may seem to lie in the flat directions. The search stops just short
     * of a boundary, where a parameter with curvature ε still shifts a correlated combination by about √ε standard
     * errors a unit. An error δ in the Hessian also tilts a flat direction by δ / λ towards one of curvature λ.
     */
    private double tolerance(ColumnVector combination) {
        double residual = flat.largest() + flat.project(gradient).norm();
        double shift = CORRELATION_MARGIN * Math.sqrt(residual) * informativeError(combination);
        double error = NumericalHessian.FINE_ERROR * all.largest();
        double tilt = error * informative.solve(combination).norm();
        double length = combination.norm();
        return Math.clamp(shift + tilt, LEAST_TOLERANCE * length, MOST_TOLERANCE * length);
    }
}
