package org.muster.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.RealVector;

/**
 * Looks for higher ground from a point with no slope. At a saddle it is close by. On a plateau, such as a survival
 * that overshot to 1 − 1e-12, it is a hump just before the edge, and no derivative can see it.
 */
final class Escape {
    /** Short enough to land on most saddles' humps; bisection finds what is nearer. */
    private static final double FIRST_DISTANCE = 0.3;

    /** Well past the logit of 37 at which a probability rounds to 1. */
    private static final double LAST_DISTANCE = 100;

    /** Locates the edge of a plateau 30 units wide to within the width of a hump, which is about two. */
    private static final double EDGE_PRECISION = 1.0 / 16;

    /** Within this distance of the point the Hessian has already looked. */
    private static final double SHORTEST_DISTANCE = 0.004;

    /** A coefficient with less than this share of its length in the flat directions does not define one clearly. */
    private static final double CLEAR_SHARE = 1e-3;

    private record Ray(double bestDistance, double bestValue, boolean falls) {}

    private final Surface surface;

    Escape(Surface surface) {
        this.surface = surface;
    }

    /** Returns a clearly higher point, if there is one along the flat directions. */
    Optional<Point> from(Point start, Spectrum flat) {
        Point point = start;
        for (RealVector direction : untangle(flat)) {
            point = bestAlong(point, direction);
        }
        return point.value() > start.value() ? Optional.of(point) : Optional.empty();
    }

    /**
     * Returns directions that span the same space but each follow one coefficient where they can. Eigenvectors of
     * nearly equal curvature are arbitrary mixtures, in which one plateau's edge would hide another's hump.
     */
    List<RealVector> untangle(Spectrum flat) {
        List<RealVector> candidates = new ArrayList<>();
        for (int i = 0; i < surface.dimension(); i++) {
            candidates.add(flat.project(surface.row(i).unitVector()));
        }
        candidates.addAll(flat.directions());
        List<RealVector> directions = new ArrayList<>();
        for (RealVector candidate : candidates) {
            RealVector rest = candidate;
            for (RealVector taken : directions) {
                rest = rest.combine(1, -rest.dotProduct(taken), taken);
            }
            if (rest.getNorm() > CLEAR_SHARE) {
                directions.add(rest.unitVector());
            }
        }
        return directions;
    }

    private Point bestAlong(Point point, RealVector line) {
        // The edge is usually towards smaller coefficients, and the other way lie values that may overflow.
        boolean grows = surface.pullBack(point.coefficients().toArray()).dotProduct(line) > 0;
        RealVector inwards = grows ? line.mapMultiply(-1) : line;
        for (RealVector direction : List.of(inwards, inwards.mapMultiply(-1))) {
            Ray ray = scan(point, direction);
            surface.report("probe", point);
            if (point.isClearlyBelow(ray.bestValue())) {
                Point higher = surface.move(point, direction.mapMultiply(ray.bestDistance()));
                return higher.isPossible() ? higher : point;
            }
            if (ray.falls()) {
                break;
            }
        }
        return point;
    }

    /** Doubles the distance until the value falls, then bisects towards the place where it begins to. */
    private Ray scan(Point point, RealVector direction) {
        double bestDistance = 0;
        double bestValue = point.value();
        double level = 0;
        double fallen = Double.POSITIVE_INFINITY;
        double distance = FIRST_DISTANCE;
        while (distance >= SHORTEST_DISTANCE && distance <= LAST_DISTANCE && fallen - level > EDGE_PRECISION * level) {
            double value = surface.valueAfter(point, direction.mapMultiply(distance));
            if (value > bestValue) {
                bestDistance = distance;
                bestValue = value;
            }
            if (point.isClearlyAbove(value)) {
                fallen = distance;
            } else {
                level = distance;
            }
            distance = Math.min(2 * distance, (level + fallen) / 2);
        }
        return new Ray(bestDistance, bestValue, Double.isFinite(fallen));
    }
}
