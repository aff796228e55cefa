package org.muster.inference;

import java.util.OptionalDouble;
import org.apache.commons.math3.linear.RealVector;
import org.muster.hmm.Basis;

/** The observed information at a point, split into the directions that the data determine and those that are flat. */
final class Information {
    /** A standard error of over 300 on the link scale, which rules out no value that anyone could mean. */
    static final double FLAT_CURVATURE = 1e-5;

    /** How far to believe a slope whose curvature is too small to measure. */
    private static final double LONGEST_FORECAST = 100;

    /** The share of a combination that may lie in the flat directions through rounding with ill-scaled covariates. */
    private static final double LEAST_LEAK = 1e-6;

    /** A share above this is real, however uncertain the flat directions are. */
    private static final double MOST_LEAK = 0.01;

    /** Allows for a correlation of up to 0.97 between a coefficient and a parameter that is nearly at its boundary. */
    private static final double CORRELATION_MARGIN = 3;

    private final Spectrum all;
    private final RealVector gradient;
    private final double threshold;
    private final Spectrum informative;
    private final Spectrum flat;

    Information(Spectrum all, RealVector gradient) {
        double threshold = Math.max(FLAT_CURVATURE, Hessian.FINE_ERROR * all.largest());
        this.all = all;
        this.gradient = gradient;
        this.threshold = threshold;
        this.informative = all.where(curvature -> curvature > threshold);
        this.flat = all.where(curvature -> curvature <= threshold);
    }

    /** Returns the largest curvature that counts as flat. */
    double threshold() {
        return threshold;
    }

    Spectrum informative() {
        return informative;
    }

    /** Returns the directions in which the surface does not measurably curve down. */
    Spectrum flat() {
        return flat;
    }

    Covariance covariance(Basis basis) {
        return Covariance.of(all, gradient, basis);
    }

    /** Returns the squared Newton decrement: twice the gain left near a maximum, and the gain left at a boundary. */
    double decrement() {
        double sum = 0;
        for (Spectrum.Axis axis : all.axes()) {
            double slope = Math.abs(axis.direction().dotProduct(gradient));
            if (slope > 0) {
                sum += slope * Math.min(slope / Math.abs(axis.curvature()), LONGEST_FORECAST);
            }
        }
        return sum;
    }

    /** Returns the Newton step for a gradient, made to lead uphill at a saddle and to stay finite on a ridge. */
    RealVector uphill(RealVector slope) {
        return all.scale(slope, curvature -> 1 / Math.max(Math.abs(curvature), threshold));
    }

    /** Returns whether a linear combination of the coordinates stays the same along every flat direction. */
    boolean determines(RealVector combination) {
        return flat.project(combination).getNorm() <= leak(combination);
    }

    OptionalDouble standardError(RealVector combination) {
        return determines(combination) ? OptionalDouble.of(spread(combination)) : OptionalDouble.empty();
    }

    private double spread(RealVector combination) {
        return informative
                .scale(combination, curvature -> 1 / Math.sqrt(curvature))
                .getNorm();
    }

    /**
     * Returns how much of a determined combination may seem to lie in the flat directions. The search stops just short
     * of a boundary, where a parameter with curvature ε still drags a correlated combination by about √ε standard
     * errors a unit. An error δ in the Hessian also tilts a flat direction by δ / λ towards an axis of curvature λ.
     */
    private double leak(RealVector combination) {
        double remnant = flat.largest() + flat.project(gradient).getNorm();
        double drag = CORRELATION_MARGIN * Math.sqrt(remnant) * spread(combination);
        double tilt = Hessian.FINE_ERROR
                * all.largest()
                * informative.solve(combination).getNorm();
        double length = combination.getNorm();
        return Math.clamp(drag + tilt, LEAST_LEAK * length, MOST_LEAK * length);
    }
}
