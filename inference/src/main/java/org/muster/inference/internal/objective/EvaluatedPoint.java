package org.muster.inference.internal.objective;

import org.muster.inference.internal.linalg.ColumnVector;

/**
 * A point at which a {@link PreconditionedObjective} was evaluated. Nothing modifies its vectors.
 *
 * @param coefficients the point, as the objective knows it
 * @param displacement from the start, in coordinates
 * @param value the objective's value, or negative infinity if that or the gradient is not finite
 * @param gradient with respect to the coordinates; NaN at an impossible point
 */
public record EvaluatedPoint(
        ColumnVector coefficients, ColumnVector displacement, double value, ColumnVector gradient) {
    /** Ten times the relative rounding error in a log-likelihood summed over a large data set. */
    private static final double ROUNDING = 1e-12;

    /** The accuracy promised for the maximised log-likelihood. */
    private static final double RESOLUTION = 1e-7;

    public boolean isPossible() {
        return value > Double.NEGATIVE_INFINITY;
    }

    /** Returns the most by which rounding alone could make a nearby value differ from this one. */
    public double noise() {
        return ROUNDING * Math.max(1, Math.abs(value));
    }

    public boolean isClearlyBelow(double other) {
        return other > value + noise() + RESOLUTION;
    }

    public boolean isClearlyAbove(double other) {
        return other < value - noise() - RESOLUTION;
    }

    /** Returns the distance, in coordinates, to a point reached from the same start. */
    public double distanceTo(EvaluatedPoint other) {
        return displacement.minus(other.displacement).norm();
    }
}
