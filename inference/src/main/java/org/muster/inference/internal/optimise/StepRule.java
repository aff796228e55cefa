package org.muster.inference.internal.optimise;

import java.util.Optional;
import org.muster.inference.internal.curvature.ObservedInformation;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/** Chooses each step of a {@link Bfgs} search, and when there are to be no more. */
@FunctionalInterface
public interface StepRule {
    /** Far below the promised accuracy, since BFGS underrates the gain and a second Hessian costs more than a step. */
    double NEGLIGIBLE_GAIN = 1e-10;

    /** A tenth of the move that would make a Hessian stale. */
    double NEGLIGIBLE_STEP = LocalOptimum.STALE_DISTANCE / 10;

    /** Steps towards a boundary never shorten, so they end once the curvature is clearly that of a flat direction. */
    double NEGLIGIBLE_CURVATURE = ObservedInformation.FLAT_CURVATURE / 100;

    /** Near an asymptote, less than this is lost in the objective's rounding, and in the distance to the limit. */
    double NEGLIGIBLE_GAIN_NEAR_LIMIT = 1e-5;

    /** Returns an ascending step, or nothing if the search is over. */
    Optional<ColumnVector> stepFrom(EvaluatedPoint point, InverseHessian inverse);

    /** Returns the rule that takes Newton's step until it promises nothing. */
    static StepRule toMaximum() {
        return (point, inverse) ->
                Optional.of(inverse.times(point.gradient())).filter(step -> !isNegligible(step, point.gradient()));
    }

    /**
     * Returns the same rule, but for points near the objective's asymptote. There it asks for less precision, and at
     * the farthest distance it moves only the other directions.
     */
    static StepRule toMaximumOrLimit(PreconditionedObjective objective) {
        return (point, inverse) -> {
            if (!objective.isNearLimit(point)) {
                return toMaximum().stepFrom(point, inverse);
            }
            ColumnVector normal = objective.distanceGradient(point);
            ColumnVector step = inverse.times(point.gradient());
            ColumnVector path = inverse.times(normal);
            double room = Math.max(0, PreconditionedObjective.FARTHEST - objective.distance(point));
            double excess = normal.dot(step) - room;
            if (excess > 0) {
                step.accumulate(-excess / normal.dot(path), path);
            }
            return gain(step, point) > NEGLIGIBLE_GAIN_NEAR_LIMIT ? Optional.of(step) : Optional.empty();
        };
    }

    /** Returns what a Newton step would gain if the objective were quadratic. */
    static double gain(ColumnVector step, EvaluatedPoint from) {
        return step.dot(from.gradient()) / 2;
    }

    private static boolean isNegligible(ColumnVector step, ColumnVector gradient) {
        double slope = step.dot(gradient);
        double length = step.norm();
        return slope / 2 < NEGLIGIBLE_GAIN
                && (length < NEGLIGIBLE_STEP || slope < NEGLIGIBLE_CURVATURE * length * length);
    }
}
