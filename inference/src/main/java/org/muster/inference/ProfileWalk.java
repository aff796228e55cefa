package org.muster.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.muster.inference.Profile.Limit;
import org.muster.inference.Profile.Limit.Status;

/**
 * Follows a profile from the estimates, on one side, to where it has fallen by a given amount.
 *
 * <p>A poor climb, like a low bound, can only understate the profile. So a point that is found to be inside the
 * interval is so, and only a crossing needs the checks of a full fit. If they lift it, the walk goes on from there.
 */
final class ProfileWalk {
    /** Longer steps reach wild points, which are slow to evaluate. */
    private static final double LONGEST_STEP = 2;

    /** A long walk may step by this share of its length so far. */
    private static final double STEP_PER_DISTANCE = 0.25;

    /** Aims past the crossing that a normal profile would have, so that one step usually brackets it. */
    private static final double OVERSHOOT = 1.1;

    /** The precision of a crossing, in standard errors. */
    private static final double PRECISION = 1e-6;

    /** A crossing stands if the checks leave it within this many standard errors. */
    private static final double CONFIRMED = 1e-4;

    /** Stands for the depth of an impossible point, since the solver needs finite values. */
    private static final double DEEPEST = 100;

    private static final int MAX_TRIALS = 100;
    private static final int MAX_CROSSINGS = 20;

    /** The constrained maximum at a distance. Its depth is √(2 × fall), which is linear for a normal profile. */
    private record Station(double distance, RealVector free, double depth) {}

    private final Section section;
    private final Surface surface;
    private final double depth;
    private final List<RealVector> starts;
    private double top;
    private double excess;

    /** The furthest station that is known to be inside, and how the free coordinates were moving on the way to it. */
    private Station inside;

    private RealVector drift;

    /**
     * Prepares to walk to a depth.
     *
     * @param starts the objective's starts, as steps from the estimates
     */
    ProfileWalk(Section section, double depth, List<RealVector> starts) {
        this.section = section;
        this.surface = new Surface(section, (_, _, _) -> {});
        this.depth = depth;
        this.starts = starts;
        top = section.top();
        drift = new ArrayRealVector(surface.dimension());
        inside = new Station(0, drift, 0);
    }

    /** Returns the most by which any point so far was higher than the estimates. */
    double excess() {
        return excess;
    }

    /**
     * Returns the limit, as a distance.
     *
     * @param expected where a normal profile would cross, which may be at infinity
     * @param reach the distance beyond which the interval counts as open
     */
    Limit toLimit(double expected, double reach) {
        for (int crossings = 0; crossings < MAX_CROSSINGS; crossings++) {
            Station outside = stepOut(expected, reach);
            if (outside.depth() < depth) {
                return new Limit(Double.POSITIVE_INFINITY, Status.OPEN);
            }
            Ascent climb = climbAt(crossingBefore(outside));
            if (!climb.point().isPossible()) {
                break;
            }
            BoundSearch.Result checked = check(climb);
            Station limit = record(section.distance(), checked.summit().point());
            if (checked.bound() == BoundCheck.TOO_SMALL || checked.bound() == BoundCheck.DRIFTING) {
                return new Limit(limit.distance(), Status.TRUNCATED);
            }
            if (limit.depth() > depth - CONFIRMED) {
                if (limit.depth() < depth + CONFIRMED && checked.summit().converged()) {
                    return new Limit(limit.distance(), Status.FOUND);
                }
                break;
            }
            // The jump from the first climb to the checked one is no guide to what comes next.
            drift = new ArrayRealVector(surface.dimension());
        }
        return new Limit(Double.NaN, Status.UNKNOWN);
    }

    /** Returns the first station outside the interval, or the last within reach. */
    private Station stepOut(double expected, double reach) {
        while (true) {
            double from = inside.distance();
            double aim = from == 0 ? expected : from * depth / inside.depth();
            double step = Math.min(OVERSHOOT * aim - from, Math.max(LONGEST_STEP, STEP_PER_DISTANCE * from));
            Station next = stationAt(from + step);
            if (next.depth() >= depth || next.distance() > reach) {
                return next;
            }
        }
    }

    private double crossingBefore(Station outside) {
        // A second climb at either end might come out otherwise, and lose the bracket.
        Map<Double, Station> known = new HashMap<>(Map.of(inside.distance(), inside, outside.distance(), outside));
        try {
            return new BrentSolver(Math.ulp(1.0), Double.MIN_NORMAL, PRECISION)
                    .solve(
                            MAX_TRIALS,
                            distance -> known.computeIfAbsent(distance, this::stationAt)
                                            .depth()
                                    - depth,
                            inside.distance(),
                            outside.distance());
        } catch (TooManyEvaluationsException _) {
            return inside.distance();
        }
    }

    private Station stationAt(double distance) {
        return record(distance, climbAt(distance).point());
    }

    /** Climbs only from inside, since a climb from further out may start on a plateau that it cannot leave. */
    private Ascent climbAt(double distance) {
        section.holdAt(distance);
        RealVector ahead = inside.free().combine(1, distance - inside.distance(), drift);
        Point start = surface.start(inside.free().toArray());
        if (ahead.getDistance(inside.free()) > 0) {
            Point other = surface.start(ahead.toArray());
            start = other.value() > start.value() ? other : start;
        }
        return Ascent.from(surface, start);
    }

    private BoundSearch.Result check(Ascent climb) {
        BoundSearch.Result best = new BoundSearch(surface, section.truncation())
                .best(
                        climb,
                        () -> starts.stream()
                                .map(section::nearest)
                                .map(surface::start)
                                .toList());
        top = section.top();
        return best;
    }

    private Station record(double distance, Point point) {
        excess = Math.max(excess, point.value() - top);
        var station = new Station(
                distance, point.coefficients(), Math.min(Math.sqrt(2 * Math.max(0, top - point.value())), DEEPEST));
        if (station.depth() < depth && distance >= inside.distance()) {
            if (distance - inside.distance() > CONFIRMED * distance) {
                drift = station.free().subtract(inside.free()).mapDivide(distance - inside.distance());
            }
            inside = station;
        }
        return station;
    }
}
