package org.muster.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Truncation;

/** Takes climbs to their summits, raising the bound on the hidden states until it no longer affects them. */
final class BoundSearch {
    /** A start that loses more than this would lead the first climb astray. */
    private static final double START_LOSS = 1;

    /** Starts are rough, so they alone should not make every evaluation very slow. */
    private static final int MAX_START_RAISES = 3;

    /** A caller who fixed the bound need not hear of a loss that changes no AIC in its second decimal. */
    private static final double FIXED_LOSS = 1e-3;

    /** Estimates that follow the bound through a sixteenfold rise are taken to be on their way to infinity. */
    static final int DRIFT_RAISES = 4;

    /** Estimates that follow the bound move by at least the log of its rise. This share of that counts as moving. */
    private static final double MOVEMENT = 0.15;

    /** The log of the loss rises by about the bound for each unit of log abundance; growth compounds it. */
    private static final double STEEPEST_LOSS_PER_STATE = 10;

    /** The length of a probe in standard errors: enough for a loss that holds the estimates to dwarf the fall. */
    private static final double PROBE = 0.1;

    /** Further than this, a straight probe has left a curved ridge. */
    private static final double LONGEST_PROBE = 0.5;

    /** A standard error of 0.5 on the link scale. Data that say less than this often have a second maximum. */
    private static final double SHARP_CURVATURE = 4;

    /** A climb that the bound has stopped this little below the best may overtake it at a higher bound. */
    private static final double WITHIN_REACH = 1;

    /** A summit, and what the bound did to it. */
    record Result(Summit summit, BoundCheck bound) {
        boolean isMaximum() {
            return summit.converged() && bound != BoundCheck.DRIFTING;
        }

        /** Returns whether this is a maximum at which every coefficient is well determined. */
        boolean isSharp() {
            Information information = summit.information();
            return isMaximum()
                    && information.flat().size() == 0
                    && information
                                    .informative()
                                    .where(curvature -> curvature < SHARP_CURVATURE)
                                    .size()
                            == 0;
        }
    }

    private final Surface surface;
    private final @Nullable Truncation truncation;
    private int startRaises;
    private int raises;

    BoundSearch(Surface surface, Optional<Truncation> truncation) {
        this.surface = surface;
        this.truncation = truncation.orElse(null);
    }

    /** Raises the bound if it is far too low for a start, and returns whether it did. */
    boolean makeRoomFor(Point start) {
        if (truncation == null || truncation.isFixed() || startRaises == MAX_START_RAISES) {
            return false;
        }
        startRaises++;
        return (!start.isPossible() || loss(truncation, start) > START_LOSS) && truncation.raise();
    }

    /** Finishes a climb and, unless its maximum is sharp, returns the best of that and the climbs from other starts. */
    Result best(Ascent first, Supplier<List<Point>> others) {
        Result best = finish(first);
        for (Point start : best.isSharp() ? List.<Point>of() : others.get()) {
            best = challenge(best, start);
        }
        return best;
    }

    /** Finishes a climb that was made at the current bound. */
    private Result finish(Ascent climb) {
        if (truncation == null) {
            return new Result(Summit.reach(surface, climb.point()), BoundCheck.NOT_TRUNCATED);
        }
        if (truncation.isFixed()) {
            Summit summit = Summit.reach(surface, climb.point());
            boolean free = isFree(truncation, summit, FIXED_LOSS);
            return new Result(summit, free ? BoundCheck.SUFFICIENT : BoundCheck.TOO_SMALL);
        }
        return raiseUntilFree(truncation, climb);
    }

    /** Climbs from another start, and returns the better result. A drift stands, since its bound makes climbs slow. */
    private Result challenge(Result best, Point start) {
        if (best.bound() == BoundCheck.DRIFTING) {
            return best;
        }
        // The bound may have risen since the starts were ranked, and only values at one bound are comparable.
        Point current = surface.refresh(start);
        if (!current.isPossible()) {
            return best;
        }
        Ascent rival = Ascent.from(surface, current);
        Point top = best.summit().point();
        if (top.isClearlyBelow(rival.point().value())) {
            return finish(rival);
        }
        if (rival.point().value() < top.value() - WITHIN_REACH || !isHeldBack(rival.point())) {
            return best;
        }
        Result freed = finish(rival);
        Point again = surface.refresh(top);
        return again.isClearlyBelow(freed.summit().point().value()) ? freed : finish(Ascent.from(surface, again));
    }

    private boolean isHeldBack(Point point) {
        return truncation != null && !truncation.isFixed() && loss(truncation, point) > FIXED_LOSS;
    }

    private Result raiseUntilFree(Truncation bound, Ascent first) {
        Ascent climb = first;
        Point previous = null;
        boolean moving = false;
        int previousBound = bound.bound();
        while (true) {
            Point point = climb.point();
            Summit summit = null;
            // A Hessian is worth measuring only at a bound that may be the last.
            if (loss(bound, point) <= Truncation.NEGLIGIBLE_LOSS) {
                summit = Summit.reach(surface, point);
                if (isFree(bound, summit, Truncation.NEGLIGIBLE_LOSS)) {
                    return new Result(summit, BoundCheck.SUFFICIENT);
                }
                point = summit.point();
            }
            if (previous != null) {
                moving = point.distanceTo(previous) > MOVEMENT * Math.log((double) bound.bound() / previousBound);
            }
            previousBound = bound.bound();
            if ((moving && raises >= DRIFT_RAISES) || !bound.raise()) {
                return new Result(
                        summit == null ? Summit.reach(surface, point) : summit,
                        moving ? BoundCheck.DRIFTING : BoundCheck.TOO_SMALL);
            }
            raises++;
            previous = point;
            climb = climb.resume(surface.refresh(point));
        }
    }

    /**
     * Returns whether a summit would stay put without the bound. A small loss does not show that: on a ridge that rises
     * gently to infinite abundance, a tiny but steep loss makes a maximum of its own. There, the states beyond the
     * bound make up for the whole fall in the value along one axis.
     */
    private boolean isFree(Truncation bound, Summit summit, double negligible) {
        double loss = loss(bound, summit.point());
        if (loss > negligible) {
            return false;
        }
        double mostCurvature = loss * Math.pow(STEEPEST_LOSS_PER_STATE * bound.bound(), 2);
        Spectrum suspects = summit.information().informative().where(curvature -> curvature < mostCurvature);
        for (Spectrum.Axis axis : suspects.axes()) {
            double length = Math.min(PROBE / Math.sqrt(axis.curvature()), LONGEST_PROBE);
            double fall = axis.curvature() * length * length / 2;
            for (double signed : new double[] {length, -length}) {
                RealVector probe = surface.coefficientsAfter(
                        summit.point(), axis.direction().mapMultiply(signed));
                if (bound.loss(probe.toArray()) > loss + fall) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the loss at a point, taking one that cannot be computed to be large. */
    private static double loss(Truncation bound, Point point) {
        double loss = bound.loss(point.coefficients().toArray());
        return Double.isNaN(loss) ? Double.POSITIVE_INFINITY : loss;
    }
}
