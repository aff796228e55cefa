package org.muster.inference;

import java.util.Optional;
import org.apache.commons.math3.linear.RealVector;

/**
 * Leaves the end of a ridge. Where a ridge runs into a boundary, the link squeezes what is left of it to nothing, so
 * the parameters that trade off along it look determined. Unlike at a true boundary, they can make up for a step
 * inside.
 */
final class RidgeEnd {
    /** Far above rounding, and so small that a true boundary's slope outweighs its curvature. */
    private static final double SLIGHT_FALL = 1e-4;

    /** The others have then to move by about a standard error, which makes the ridge plain to see. */
    private static final double DEEP_FALL = 0.25;

    /** A fall may be up to this many times the one that was sought. */
    private static final double LATITUDE = 4;

    /** The others make up for all of a slight fall on a ridge, and for next to none of it at a true boundary. */
    private static final double LEAST_RECOVERY = 0.9;

    private static final int MAX_BISECTIONS = 20;
    private static final int NEWTON_STEPS = 3;

    private final Surface surface;
    private final Point end;
    private final Spectrum informative;

    private RidgeEnd(Surface surface, Summit summit) {
        this.surface = surface;
        this.end = summit.point();
        this.informative = summit.information().informative();
    }

    /** Returns a summit that is as high and inside some of the boundaries, if any of them seems to end a ridge. */
    static Optional<Summit> leave(Surface surface, Summit summit, Spectrum boundaries) {
        return boundaries.size() == 0 ? Optional.empty() : new RidgeEnd(surface, summit).leave(boundaries);
    }

    private Optional<Summit> leave(Spectrum boundaries) {
        return new Escape(surface)
                .untangle(boundaries).stream()
                        .map(line -> line.mapMultiply(-line.dotProduct(end.travel())))
                        .filter(this::isMadeUpFor)
                        .map(back -> stepThatFalls(back, DEEP_FALL).orElse(back))
                        .reduce(RealVector::add)
                        .map(step -> surface.move(end, step))
                        .filter(Point::isPossible)
                        .map(this::climb)
                        .filter(point -> !end.isClearlyAbove(point.value()))
                        .map(point -> Summit.reach(surface, point))
                        .filter(Summit::converged);
    }

    /** Returns whether a Newton step in the other directions would regain what a short way back to the start loses. */
    private boolean isMadeUpFor(RealVector back) {
        return stepThatFalls(back, SLIGHT_FALL)
                .map(step -> surface.move(end, step))
                .filter(Point::isPossible)
                .filter(inside -> informative.solve(inside.gradient()).dotProduct(inside.gradient()) / 2
                        >= LEAST_RECOVERY * (end.value() - inside.value()))
                .isPresent();
    }

    /** Returns the part of a step that lowers the value by about so much, unless the whole of it does less. */
    private Optional<RealVector> stepThatFalls(RealVector whole, double wanted) {
        double low = 0;
        double high = 1;
        double share = 1;
        for (int i = 0; i < MAX_BISECTIONS && low < high; i++) {
            RealVector step = whole.mapMultiply(share);
            double fall = end.value() - surface.valueAfter(end, step);
            surface.report("probe", end);
            if (fall < wanted) {
                low = share;
            } else if (fall > LATITUDE * wanted) {
                high = share;
            } else {
                return Optional.of(step);
            }
            share = (low + high) / 2;
        }
        return Optional.empty();
    }

    /** Moves the other directions first, since a free climb might go straight back to the boundary. */
    private Point climb(Point inside) {
        Point point = inside;
        for (int i = 0; i < NEWTON_STEPS; i++) {
            Point next = surface.move(point, informative.solve(point.gradient()));
            if (next.value() <= point.value()) {
                break;
            }
            point = next;
        }
        return Ascent.from(surface, point).point();
    }
}
