package org.muster.inference.internal.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.muster.inference.internal.curvature.ConfidenceRegion;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Follows the profile of one linear combination away from a maximum, roughly and cheaply, until it has fallen to the
 * limit of a 95% interval. Each step extrapolates the last, and is corrected by a short search in the other directions.
 */
final class ProfilePath {
    /** A point whose decrease is this close to the limit's ends a path. It is 5% of an interval's half-width. */
    static final double TOLERANCE = 0.2;

    /** Weaker directions are taken to have this curvature, since theirs does not hold for the length of a step. */
    private static final double LEAST_CURVATURE = 0.5;

    /** A step that loses more than this before it is corrected has left the profile. */
    private static final double LARGEST_LOSS = 20;

    /** The loss that a step is sized for. It grows as the fourth power of the step's length along a curved ridge. */
    private static final double USUAL_LOSS = 4;

    private static final double ROUGH_GAIN = 0.005;
    private static final int ROUGH_STEPS = 20;
    private static final int PRECISE_STEPS = 100;
    private static final int MAX_TRIALS = 40;
    private static final int MAX_OVERSHOOTS = 3;

    private final PreconditionedObjective objective;
    private final EvaluatedPoint maximum;
    private final Eigensystem curvature;
    private final ColumnVector normal;

    /** The way that the profile would go if the objective were quadratic. */
    private final ColumnVector tangent;

    private final InverseHessian inverse;

    /** Prepares to hold the combination {@code normal}, and to maximise within the span of {@code free}. */
    ProfilePath(PreconditionedObjective objective, EvaluatedPoint maximum, Eigensystem free, ColumnVector normal) {
        this.objective = objective;
        this.maximum = maximum;
        this.curvature = free;
        this.normal = normal;
        this.tangent = solve(normal);
        this.inverse = new InverseHessian(this::heldStep);
    }

    private ColumnVector solve(ColumnVector gradient) {
        return curvature.scale(gradient, each -> 1 / Math.max(each, LEAST_CURVATURE));
    }

    private ColumnVector heldStep(ColumnVector gradient) {
        ColumnVector step = solve(gradient);
        return step.accumulate(-step.dot(normal) / tangent.dot(normal), tangent);
    }

    /** Returns the step to where a quadratic profile would reach the limit. */
    ColumnVector waldStep() {
        return tangent.times(ConfidenceRegion.Z / Math.sqrt(tangent.dot(normal)));
    }

    /** Returns the decrease in the profile a step from the maximum, as one gradient there foretells it. */
    double expectedDecrease(ColumnVector step) {
        EvaluatedPoint point = objective.move(maximum, step);
        return point.isPossible()
                ? maximum.value() - point.value() - StepRule.gain(heldStep(point.gradient()), point)
                : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the points of the path in order.
     *
     * @param origin the step from the maximum to where the path begins, which is as high
     * @param first the step from there to the first point to try
     * @param isOver says of two consecutive points whether nothing more is to be found
     */
    List<EvaluatedPoint> follow(
            ColumnVector origin, ColumnVector first, BiPredicate<EvaluatedPoint, EvaluatedPoint> isOver) {
        List<EvaluatedPoint> points = new ArrayList<>();
        ColumnVector position = origin;
        ColumnVector step = first;
        double decrease = 0;
        for (int trials = 0, overshoots = 0; trials < MAX_TRIALS && overshoots < MAX_OVERSHOOTS; trials++) {
            EvaluatedPoint trial = objective.move(maximum, position.plus(step));
            objective.report("probe", maximum);
            if (maximum.value() - trial.value() > decrease + LARGEST_LOSS) {
                step = step.dividedBy(3);
                continue;
            }
            EvaluatedPoint point = maximise(trial, ROUGH_GAIN, ROUGH_STEPS);
            double reached = Math.max(0, maximum.value() - point.value());
            // The square root of the decrease is linear along a quadratic profile.
            double share = (Math.sqrt(ConfidenceRegion.DECREASE) - Math.sqrt(decrease))
                    / Math.max(Math.sqrt(reached) - Math.sqrt(decrease), Double.MIN_NORMAL);
            step = point.displacement().minus(maximum.displacement()).minus(position);
            if (reached > ConfidenceRegion.DECREASE + TOLERANCE) {
                overshoots++;
                step = step.times(share);
                continue;
            }
            points.add(point);
            if (reached > ConfidenceRegion.DECREASE - TOLERANCE
                    || (points.size() > 1 && isOver.test(points.get(points.size() - 2), point))) {
                break;
            }
            position = position.plus(step);
            double growth = Math.pow(USUAL_LOSS / (point.value() - trial.value() + ROUGH_GAIN), 0.25);
            step = step.times(Math.min(share - 1, Math.min(growth, 2)));
            decrease = reached;
        }
        return points;
    }

    /** Returns the profile's point beside one of the path's, as precisely as a maximum is found. */
    EvaluatedPoint precisely(EvaluatedPoint point) {
        return maximise(point, StepRule.NEGLIGIBLE_GAIN, PRECISE_STEPS);
    }

    private EvaluatedPoint maximise(EvaluatedPoint start, double leastGain, int steps) {
        int last = objective.evaluations() + steps;
        // Further towards an asymptote there is nothing to gain, and evaluations grow very slow.
        double farthest = Math.max(PreconditionedObjective.FARTHEST, objective.distance(maximum)) + 1;
        StepRule rule = (point, metric) -> Optional.of(metric.times(point.gradient()))
                .filter(step -> objective.evaluations() < last && StepRule.gain(step, point) > leastGain)
                .filter(_ -> objective.distance(point) <= farthest);
        return Bfgs.search(objective, start, inverse, rule).point();
    }
}
