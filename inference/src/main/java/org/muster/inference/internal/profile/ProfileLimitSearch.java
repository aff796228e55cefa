package org.muster.inference.internal.profile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.muster.inference.BoundCheck;
import org.muster.inference.Profile.Limit;
import org.muster.inference.Profile.Limit.Status;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.multistart.Multistart;
import org.muster.inference.internal.multistart.StartPlan;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;
import org.muster.inference.internal.optimise.Bfgs;
import org.muster.inference.internal.optimise.TruncationSearch;

/**
 * Follows a profile from the estimates, on one side, to where the root of its deviance crosses a critical value.
 *
 * <p>A poor search, like a low bound, can only understate the profile. So a point that is found to be inside the
 * interval is so, and only a crossing needs the checks of a full fit. If they raise it, the profile goes on from there.
 */
public final class ProfileLimitSearch {
    /** Longer steps reach extreme points, which are slow to evaluate. */
    private static final double LONGEST_STEP = 2;

    /** A step may be this share of the distance so far. */
    private static final double STEP_PER_DISTANCE = 0.25;

    /** Aims past the crossing that a normal profile would have, so that one step usually brackets it. */
    private static final double OVERSHOOT = 1.1;

    /** The precision of a crossing, in standard errors. */
    private static final double PRECISION = 1e-6;

    /** A crossing stands if the checks leave it within this many standard errors. */
    private static final double CONFIRMED = 1e-4;

    /** The same where the held maximum is at an asymptote, which a search stops short of. */
    private static final double CONFIRMED_AT_LIMIT = 2e-3;

    /** A start that loses more than this when it is brought back from an asymptote was not free to move along it. */
    private static final double HARMLESS_RETURN = 0.01;

    /** Stands for the root deviance of an impossible point, since the solver needs finite values. */
    private static final double LARGEST_ROOT = 100;

    /** With less curvature in some direction, that at the estimates is a poor guide to that along the profile. */
    private static final double STEADY_CURVATURE = 1;

    private static final int MAX_TRIALS = 100;
    private static final int MAX_CROSSINGS = 20;

    /** Far fewer than a fit may try, since each crossing has searches of its own. */
    private static final int MOST_STARTS = 12;

    /** The constrained maximum at a distance. Its root deviance is linear in the distance for a normal profile. */
    private record ProfilePoint(double distance, ColumnVector free, double rootDeviance, boolean isNearLimit) {}

    private final ConstrainedObjective constrained;
    private final PreconditionedObjective objective;
    private final double critical;
    private final List<ColumnVector> starts;
    private final Optional<Eigensystem> similar;
    private double maximum;
    private double excess;

    /** The furthest point that is known to be inside, and the rate at which the free coordinates were changing. */
    private ProfilePoint inside;

    private ColumnVector slope;

    /**
     * Prepares to search for where the root deviance is critical.
     *
     * @param starts the objective's starts, as steps from the estimates
     * @param information its negative Hessian at the estimates
     */
    public ProfileLimitSearch(
            ConstrainedObjective constrained, double critical, List<ColumnVector> starts, Eigensystem information) {
        this.constrained = constrained;
        this.objective = new PreconditionedObjective(constrained);
        this.critical = critical;
        this.starts = starts;
        similar = Optional.of(information)
                .filter(each -> each.least() >= STEADY_CURVATURE)
                .map(constrained::restrict);
        maximum = constrained.maximum();
        slope = ColumnVector.zero(objective.dimension());
        inside = new ProfilePoint(0, slope, 0, false);
    }

    /** Returns the most by which any point so far was higher than the estimates. */
    public double excess() {
        return excess;
    }

    /**
     * Returns the limit, as a distance.
     *
     * @param expected where a normal profile would cross, which may be at infinity
     * @param range the distance beyond which the interval counts as open
     */
    public Limit toLimit(double expected, double range) {
        for (int crossings = 0; crossings < MAX_CROSSINGS; crossings++) {
            ProfilePoint outside = bracket(expected, range);
            if (outside.rootDeviance() < critical) {
                return new Limit(Double.POSITIVE_INFINITY, Status.OPEN);
            }
            double crossing = crossingBefore(outside);
            Bfgs search = maximiseAt(crossing);
            if (!search.point().isPossible()) {
                break;
            }
            TruncationSearch.Result checked = bestOfSeveral(search);
            maximum = constrained.maximum();
            double root = record(crossing, checked.optimum().point()).rootDeviance();
            boolean isLimit = checked.optimum().isLimit();
            if (checked.bound() == BoundCheck.TOO_SMALL || (checked.bound() == BoundCheck.DRIFTING && !isLimit)) {
                return new Limit(crossing, Status.TRUNCATED);
            }
            double tolerance = isLimit ? CONFIRMED_AT_LIMIT : CONFIRMED;
            if (Math.abs(root - critical) < tolerance
                    && (isLimit || checked.optimum().converged())) {
                return new Limit(crossing, Status.FOUND);
            }
            if (root > critical - CONFIRMED) {
                break;
            }
            // The jump from the first search to the checked one is no guide to what comes next.
            slope = ColumnVector.zero(objective.dimension());
        }
        return new Limit(Double.NaN, Status.UNKNOWN);
    }

    /** Returns the first point outside the interval, or the last within range or before an asymptote. */
    private ProfilePoint bracket(double expected, double range) {
        while (true) {
            ProfilePoint last = inside;
            double from = inside.distance();
            double predicted = from == 0 ? expected : from * critical / inside.rootDeviance();
            double step = Math.min(OVERSHOOT * predicted - from, Math.max(LONGEST_STEP, STEP_PER_DISTANCE * from));
            ProfilePoint next = profileAt(from + step);
            if (next.rootDeviance() >= critical || next.distance() > range || hasLevelledOff(last, next)) {
                return next;
            }
        }
    }

    /** Returns whether the profile runs along an asymptote, so that further points would only be less accurate. */
    private boolean hasLevelledOff(ProfilePoint last, ProfilePoint next) {
        return last.isNearLimit()
                && next.isNearLimit()
                && Math.abs(next.rootDeviance() - last.rootDeviance()) < CONFIRMED_AT_LIMIT;
    }

    private double crossingBefore(ProfilePoint outside) {
        // A second search at either end might come out otherwise, and lose the bracket.
        Map<Double, ProfilePoint> known = new HashMap<>(Map.of(inside.distance(), inside, outside.distance(), outside));
        // A difference of 0 stops the solver, which has no limit of its own.
        DoubleUnaryOperator difference = distance -> known.size() >= MAX_TRIALS
                ? 0
                : known.computeIfAbsent(distance, this::profileAt).rootDeviance() - critical;
        double crossing = new BrentSolver(Math.ulp(1.0), Double.MIN_NORMAL, PRECISION)
                .findRoot(difference, inside.distance(), outside.distance());
        return known.containsKey(crossing) ? crossing : inside.distance();
    }

    private ProfilePoint profileAt(double distance) {
        return record(distance, maximiseAt(distance).point());
    }

    /** Searches only from inside, since a search from further out may start on a plateau that it cannot leave. */
    private Bfgs maximiseAt(double distance) {
        constrained.holdAt(distance);
        ColumnVector ahead = inside.free().plus(distance - inside.distance(), slope);
        EvaluatedPoint start = startAt(inside.free());
        if (ahead.minus(inside.free()).norm() > 0) {
            EvaluatedPoint other = startAt(ahead);
            start = other.value() > start.value() ? other : start;
        }
        return similar.isPresent() ? Bfgs.like(objective, start, similar.get()) : Bfgs.from(objective, start);
    }

    /** Brings back a start that the profile's steps have carried along an asymptote, unless it is there that it is held. */
    private EvaluatedPoint startAt(ColumnVector free) {
        EvaluatedPoint start = objective.at(free.toArray());
        return objective.distance(start) <= PreconditionedObjective.FARTHEST
                ? start
                : objective
                        .farthestLike(start)
                        .filter(nearer -> nearer.value() > start.value() - HARMLESS_RETURN)
                        .orElse(start);
    }

    /** Finishes a search and, unless its maximum is sharp, compares it with those from a few other starts. */
    private TruncationSearch.Result bestOfSeveral(Bfgs search) {
        var multistart =
                new Multistart(objective, new TruncationSearch(objective, constrained.truncation()), search, 1);
        if (!multistart.best().isSharp()) {
            List<EvaluatedPoint> others =
                    starts.stream().map(constrained::nearest).map(objective::at).toList();
            multistart.explore(
                    others,
                    others.getFirst(),
                    StartPlan.asNeeded(1, constrained.work()).atMost(MOST_STARTS));
        }
        multistart.tryLimit();
        return multistart.best();
    }

    private ProfilePoint record(double distance, EvaluatedPoint point) {
        excess = Math.max(excess, point.value() - maximum);
        double root = Math.min(Math.sqrt(2 * Math.max(0, maximum - point.value())), LARGEST_ROOT);
        var found = new ProfilePoint(distance, point.coefficients(), root, objective.isNearLimit(point));
        if (root < critical && distance >= inside.distance()) {
            if (distance - inside.distance() > CONFIRMED * distance) {
                slope = found.free().minus(inside.free()).dividedBy(distance - inside.distance());
            }
            inside = found;
        }
        return found;
    }
}
