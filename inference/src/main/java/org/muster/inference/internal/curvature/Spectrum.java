package org.muster.inference.internal.curvature;

import java.util.Arrays;
import java.util.OptionalDouble;

/** The observed information in the coordinates of its own eigenvectors, where a standard error costs one pass. */
public final class Spectrum {
    /** The share of a combination that may lie in the flat directions through rounding with ill-scaled covariates. */
    private static final double LEAST_TOLERANCE = 1e-6;

    /** A share above this is real, however uncertain the flat directions are. */
    private static final double MOST_TOLERANCE = 0.01;

    /** Allows for a correlation of up to 0.97 between a coefficient and a parameter that is nearly at its boundary. */
    private static final double CORRELATION_MARGIN = 3;

    private final double[] curvatures;
    private final double largest;

    /** The curvature and slope that are left in the flat directions. */
    private final double residual;

    /** Takes the curvature and the slope along each eigenvector. */
    public Spectrum(double[] curvatures, double[] slopes) {
        this.curvatures = curvatures.clone();
        largest = Arrays.stream(curvatures).map(Math::abs).max().orElse(0);
        double curvature = 0;
        double squaredSlope = 0;
        for (int k = 0; k < curvatures.length; k++) {
            if (isFlat(k)) {
                curvature = Math.max(curvature, Math.abs(curvatures[k]));
                squaredSlope += slopes[k] * slopes[k];
            }
        }
        residual = curvature + Math.sqrt(squaredSlope);
    }

    public boolean isFlat(int eigenvector) {
        return curvatures[eigenvector] <= ObservedInformation.threshold(largest);
    }

    /**
     * Returns the standard error of the combination that has these components, unless it changes along a flat direction.
     *
     * <p>A determined one may seem to. The search stops just short of a boundary, where a parameter with curvature ε
     * still shifts a correlated combination by about √ε standard errors a unit. An error δ in the Hessian also tilts a
     * flat direction by δ / λ towards one of curvature λ.
     */
    public OptionalDouble standardError(double[] components) {
        double squaredLength = 0;
        double squaredFlat = 0;
        double variance = 0;
        double squaredStep = 0;
        for (int k = 0; k < components.length; k++) {
            double square = components[k] * components[k];
            squaredLength += square;
            if (isFlat(k)) {
                squaredFlat += square;
            } else {
                variance += square / curvatures[k];
                squaredStep += square / (curvatures[k] * curvatures[k]);
            }
        }
        double shift = CORRELATION_MARGIN * Math.sqrt(residual * variance);
        double tilt = NumericalHessian.FINE_ERROR * largest * Math.sqrt(squaredStep);
        double length = Math.sqrt(squaredLength);
        double tolerance = Math.clamp(shift + tilt, LEAST_TOLERANCE * length, MOST_TOLERANCE * length);
        return Math.sqrt(squaredFlat) <= tolerance ? OptionalDouble.of(Math.sqrt(variance)) : OptionalDouble.empty();
    }
}
