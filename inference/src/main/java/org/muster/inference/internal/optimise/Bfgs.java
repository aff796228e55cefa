package org.muster.inference.internal.optimise;

import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/** A finished BFGS search. It stops at the point where it expects no more gain, which {@link LocalOptimum} checks. */
public record Bfgs(InverseHessian inverse, EvaluatedPoint point) {
    /** Longer steps reach extreme points, which are slow to evaluate and lie on plateaus. */
    private static final double RADIUS = 3;

    /** A long search may step by this share of its length so far: narrowly separated data need thousands of units. */
    private static final double RADIUS_PER_DISPLACEMENT = 0.25;

    /** Several times what a hard problem needs, so that only a likelihood without a maximum runs out. */
    private static final int BASE_ITERATIONS = 200;

    private static final int ITERATIONS_PER_COEFFICIENT = 10;

    /** Searches from a point, knowing nothing of the curvature. An impossible point is left as it is. */
    public static Bfgs from(PreconditionedObjective objective, EvaluatedPoint start) {
        return search(objective, start, new InverseHessian(null));
    }

    /** Searches from a point with what is known of the curvature, and adds to that. */
    static Bfgs search(PreconditionedObjective objective, EvaluatedPoint start, InverseHessian inverse) {
        return search(objective, start, inverse, StepRule.toMaximumOrLimit(objective));
    }

    /** Does the same by another rule. */
    static Bfgs search(PreconditionedObjective objective, EvaluatedPoint start, InverseHessian inverse, StepRule rule) {
        EvaluatedPoint current = start;
        int iterations = start.isPossible() ? BASE_ITERATIONS + ITERATIONS_PER_COEFFICIENT * objective.dimension() : 0;
        for (int i = 0; i < iterations; i++) {
            ColumnVector step = rule.stepFrom(current, inverse).orElse(null);
            if (step == null) {
                break;
            }
            ColumnVector moved = current.displacement();
            double radius = Math.max(RADIUS, RADIUS_PER_DISPLACEMENT * moved.norm());
            EvaluatedPoint next = LineSearch.along(objective, current, step, radius);
            if (next == null) {
                break;
            }
            inverse.update(next.displacement().minus(moved), current.gradient().minus(next.gradient()));
            current = next;
            objective.report("search", current);
        }
        return new Bfgs(inverse, current);
    }
}
