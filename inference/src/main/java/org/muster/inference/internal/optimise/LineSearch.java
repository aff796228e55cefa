package org.muster.inference.internal.optimise;

import org.jspecify.annotations.Nullable;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Finds a step that meets the strong Wolfe conditions. Where values differ by no more than rounding, it goes by the
 * slope alone, which stays accurate much closer to a maximum.
 */
final class LineSearch {
    /** The share of the gain promised by the first slope that a step must deliver: the customary value. */
    private static final double SUFFICIENT_GAIN = 1e-4;

    /** The share of the first slope that may remain: loose, since an iteration costs no more than another trial. */
    private static final double REMAINING_SLOPE = 0.9;

    /** How fast a step grows while the slope stays steep, and shrinks from an impossible point. */
    private static final double GROWTH = 4;

    /** Keeps a trial this far inside the bracket, so that the bracket always shrinks. */
    private static final double MARGIN = 0.05;

    /** Enough to change a step by nine orders of magnitude; more would only resolve rounding error. */
    private static final int MAX_TRIALS = 16;

    private record Trial(double length, EvaluatedPoint point, double slope) {}

    private LineSearch() {}

    /** Returns a better point within {@code radius}, if any, trying the whole of the ascending {@code step} first. */
    static @Nullable EvaluatedPoint along(
            PreconditionedObjective objective, EvaluatedPoint from, ColumnVector step, double radius) {
        var origin = new Trial(0, from, from.gradient().dot(step));
        double longest = radius / step.norm();
        Trial near = origin;
        Trial far = null;
        double length = Math.min(1, longest);
        for (int i = 0; i < MAX_TRIALS && near.length() < longest; i++) {
            EvaluatedPoint point = objective.move(from, step.times(length));
            var trial = new Trial(length, point, point.gradient().dot(step));
            boolean gains = point.value() >= from.value() + SUFFICIENT_GAIN * length * origin.slope() - from.noise();
            if (gains && Math.abs(trial.slope()) <= REMAINING_SLOPE * origin.slope()) {
                return point;
            }
            if (gains && trial.slope() > 0) {
                near = trial;
            } else {
                far = trial;
            }
            length = far == null
                    ? Math.min(GROWTH * length, longest)
                    : near.length() + (far.length() - near.length()) * interpolate(near, far);
        }
        boolean advanced = near.length() >= longest || near.point().value() > from.value() + from.noise();
        return advanced ? near.point() : null;
    }

    /** Returns where to try next, as a fraction of the way from {@code near} to {@code far}. */
    private static double interpolate(Trial near, Trial far) {
        double rise = far.point().value() - near.point().value();
        double fraction = Math.abs(rise) <= near.point().noise()
                ? near.slope() / (near.slope() - far.slope())
                : maximumOfCubic(near.slope(), far.slope(), rise / (far.length() - near.length()));
        return Double.isFinite(fraction) ? Math.clamp(fraction, MARGIN, 1 - MARGIN) : 1 / GROWTH;
    }

    /** Returns the maximum of the cubic on [0, 1] that has these slopes at its ends and this mean slope. */
    private static double maximumOfCubic(double first, double last, double mean) {
        double quadratic = 3 * mean - 2 * first - last;
        double cubic = first + last - 2 * mean;
        return first / (Math.sqrt(quadratic * quadratic - 3 * cubic * first) - quadratic);
    }
}
