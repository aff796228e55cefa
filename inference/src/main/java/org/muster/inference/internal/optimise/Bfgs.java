package org.muster.inference.internal.optimise;

import java.util.Optional;
import org.muster.inference.internal.curvature.NewtonMetric;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * A finished BFGS search. It stops at the point where it expects no more gain, which {@link LocalOptimum} checks. Where
 * a Hessian is cheap, a long search measures it from time to time and so takes Newton steps.
 */
public record Bfgs(InverseHessian inverse, EvaluatedPoint point) {
    /** Longer steps reach extreme points, which are slow to evaluate and lie on plateaus. */
    private static final double RADIUS = 3;

    /** A long search may step by this share of its length so far: narrowly separated data need thousands of units. */
    private static final double RADIUS_PER_DISPLACEMENT = 0.25;

    /**
     * A search that is still heading for an asymptote at this distance tries going straight there. Step by step it would
     * gain less than a unit each time, and might leave other coefficients behind on a plateau.
     */
    private static final double FIRST_JUMP = 4;

    /** How much further out it tries again. */
    private static final double JUMP_SPACING = 2;

    /** Several times what a hard problem needs, so that only a likelihood without a maximum runs out. */
    private static final int BASE_ITERATIONS = 200;

    private static final int ITERATIONS_PER_COEFFICIENT = 10;

    /** Most searches end sooner, and far from a maximum the curvature is a poor guide. */
    private static final int STEPS_BEFORE_NEWTON = 30;

    /** A search takes at least so many steps with each Hessian, and at least as many as that cost. */
    private static final int STEPS_PER_HESSIAN = 10;

    /** Searches from a point with the negative Hessian of a similar objective, which must be positive definite. */
    public static Bfgs like(PreconditionedObjective objective, EvaluatedPoint start, Eigensystem similar) {
        return search(objective, start, InverseHessian.like(similar));
    }

    /** Does the same, but leaves the last step to the Hessian that {@link LocalOptimum} measures. */
    static Bfgs nearlyLike(PreconditionedObjective objective, EvaluatedPoint start, Eigensystem similar) {
        StepRule usual = StepRule.toMaximumOrLimit(objective);
        StepRule rule = (point, inverse) ->
                usual.stepFrom(point, inverse).filter(step -> !LocalOptimum.mayMeasure(point, step, similar));
        return search(objective, start, InverseHessian.like(similar), rule, true);
    }

    /** Searches from a point, knowing nothing of the curvature. An impossible point is left as it is. */
    public static Bfgs from(PreconditionedObjective objective, EvaluatedPoint start) {
        return search(objective, start, new InverseHessian(null));
    }

    /** Does the same by a rule that may end the search sooner. */
    public static Bfgs from(PreconditionedObjective objective, EvaluatedPoint start, StepRule rule) {
        return search(objective, start, new InverseHessian(null), rule, true);
    }

    /** Searches from a point with what is known of the curvature, and adds to that. */
    static Bfgs search(PreconditionedObjective objective, EvaluatedPoint start, InverseHessian inverse) {
        return search(objective, start, inverse, StepRule.toMaximumOrLimit(objective), true);
    }

    /** Does the same by another rule, and only step by step. */
    static Bfgs search(PreconditionedObjective objective, EvaluatedPoint start, InverseHessian inverse, StepRule rule) {
        return search(objective, start, inverse, rule, false);
    }

    /** A free search may go in any direction, so it may also jump and measure the curvature. */
    private static Bfgs search(
            PreconditionedObjective objective,
            EvaluatedPoint start,
            InverseHessian inverse,
            StepRule rule,
            boolean isFree) {
        EvaluatedPoint current = start;
        double jumpDistance = FIRST_JUMP;
        int iterations = start.isPossible() ? BASE_ITERATIONS + ITERATIONS_PER_COEFFICIENT * objective.dimension() : 0;
        var metric = new NewtonMetric(objective);
        int lastMeasured = STEPS_BEFORE_NEWTON - STEPS_PER_HESSIAN;
        for (int i = 0; i < iterations; i++) {
            int age = i - lastMeasured;
            if (isFree
                    && age >= STEPS_PER_HESSIAN
                    && age >= metric.cost()
                    && objective.distance(current) < FIRST_JUMP) {
                metric.at(current, RADIUS).ifPresent(inverse::replace);
                lastMeasured = i;
            }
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
            double distance = objective.distance(next);
            boolean jumps = isFree
                    && distance > jumpDistance
                    && distance > objective.distance(current)
                    && !objective.isNearLimit(next);
            jumpDistance = jumps ? distance + JUMP_SPACING : jumpDistance;
            current = jumps ? higher(next, objective.farthestLike(next)) : next;
            objective.report("search", current);
        }
        return new Bfgs(inverse, current);
    }

    private static EvaluatedPoint higher(EvaluatedPoint point, Optional<EvaluatedPoint> other) {
        return other.filter(each -> point.isClearlyBelow(each.value())).orElse(point);
    }
}
