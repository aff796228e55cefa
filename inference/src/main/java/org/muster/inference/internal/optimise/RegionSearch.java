package org.muster.inference.internal.optimise;

import java.util.ArrayList;
import java.util.List;
import org.muster.inference.internal.curvature.ConfidenceRegion;
import org.muster.inference.internal.curvature.Identifiability;
import org.muster.inference.internal.curvature.ObservedInformation;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Finds the parts of the confidence region that the curvature at a maximum does not show. Where a ridge runs into a
 * boundary, the link compresses what is left of it to nothing, so the parameters that trade off along it look
 * determined. Unlike at a plain boundary, they can make up for a step inside.
 */
final class RegionSearch {
    /** The loss of a straight step inside a boundary that shows whether the others make up for it. */
    private static final double SCREENED_LOSS = 1;

    /** If they regain less of that than this, the boundary widens no interval. */
    private static final double LEAST_REGAINED = 0.1;

    /** On a ridge the others have then to move by about a standard error, which makes it plain to see. */
    private static final double FIRST_LOSS = 0.25;

    /** A path is a ridge if the others move by this many standard errors, and it still loses less than that. */
    private static final double RIDGE_MOVE = 2;

    /** A rough decrease below this may be none at all. */
    private static final double LEVEL = 0.03;

    /** A path is over once a step moves the determined directions by fewer standard errors than this. */
    private static final double LEAST_MOVE = 0.1;

    /** More boundaries than this, left together, use up the whole decrease before any has gone far. */
    private static final int MOST_TOGETHER = 10;

    /** Each coefficient's profiles cost from two evaluations to a few dozen. */
    private static final int MOST_PROFILED = 100;

    /** A link is as good as straight over a shorter step than this. */
    private static final double SHORTEST_PROFILED = 0.1;

    /** A coefficient with less of its length in the determined directions has no profile there. */
    private static final double LEAST_SHARE = 0.1;

    private final PreconditionedObjective objective;
    private final EvaluatedPoint maximum;
    private final Identifiability identifiability;
    private final ObservedInformation information;
    private final List<ConfidenceRegion.Point> points = new ArrayList<>();
    private final List<EvaluatedPoint> asHigh = new ArrayList<>();

    RegionSearch(PreconditionedObjective objective, EvaluatedPoint maximum, Identifiability identifiability) {
        this.objective = objective;
        this.maximum = maximum;
        this.identifiability = identifiability;
        this.information = identifiability.information();
    }

    /** Returns all that has been found. */
    ConfidenceRegion region() {
        return new ConfidenceRegion(List.copyOf(points));
    }

    /** Returns a point inside each boundary that is only the end of a level ridge, or is below a higher maximum. */
    List<EvaluatedPoint> asHigh() {
        return asHigh;
    }

    /** Follows the profile inwards from each boundary that others make up for, and from all of them together. */
    void leaveBoundaries() {
        List<ColumnVector> lines = new FlatDirectionSearch(objective)
                .alignWithCoefficients(
                        identifiability.flatNearby(),
                        identifiability.flatEverywhere().directions());
        List<PlateauEdge> edges = PlateauEdge.find(objective, maximum, lines);
        screen(edges);
        // One boundary may make up for another, as recruitment does for deaths where both are 0.
        if (asHigh.isEmpty() && edges.size() > 1 && edges.size() <= MOST_TOGETHER) {
            leave(edges);
        }
    }

    /** Clears a whole group with one gradient if it can, and otherwise tries each half. */
    private void screen(List<PlateauEdge> edges) {
        if (edges.isEmpty() || isPlain(edges)) {
            return;
        }
        if (edges.size() == 1) {
            leave(edges);
        } else {
            screen(edges.subList(0, edges.size() / 2));
            screen(edges.subList(edges.size() / 2, edges.size()));
        }
    }

    private boolean isPlain(List<PlateauEdge> edges) {
        ColumnVector step = ColumnVector.zero(objective.dimension());
        edges.forEach(edge -> step.accumulate(edge.distanceTo(SCREENED_LOSS), edge.inwards()));
        EvaluatedPoint inside = objective.move(maximum, step);
        objective.report("probe", maximum);
        return maximum.value() - inside.value() > edges.size() * SCREENED_LOSS / 2
                && StepRule.gain(information.informative().solve(inside.gradient()), inside) < LEAST_REGAINED;
    }

    private void leave(List<PlateauEdge> edges) {
        ColumnVector normal = ColumnVector.zero(objective.dimension());
        ColumnVector origin = ColumnVector.zero(objective.dimension());
        ColumnVector first = ColumnVector.zero(objective.dimension());
        for (PlateauEdge edge : edges) {
            double end = edge.distanceTo(FIRST_LOSS / edges.size());
            double begin = Math.min(edge.distance(), end - 1 / edge.rate());
            normal.accumulate(edge.rate(), edge.inwards());
            origin.accumulate(begin, edge.inwards());
            first.accumulate(end - begin, edge.inwards());
        }
        var path = new ProfilePath(objective, maximum, information.all(), normal);
        List<EvaluatedPoint> found =
                path.follow(origin, first, (from, to) -> isLevel(from, to) && errorsBetween(from, to) < LEAST_MOVE);
        boolean isRidge = found.stream()
                .anyMatch(point -> decrease(point) < FIRST_LOSS && errorsBetween(maximum, point) > RIDGE_MOVE);
        found.forEach(point -> add(point, margin(decrease(point), isRidge)));
        List<EvaluatedPoint> level = found.stream()
                .filter(point -> decrease(point) < LEVEL)
                .filter(point -> errorsBetween(maximum, point) > LEAST_MOVE || maximum.isClearlyBelow(point.value()))
                .toList();
        if (!level.isEmpty()) {
            // The curvature shows a ridge best away from both of its ends.
            EvaluatedPoint middle = path.precisely(level.get((level.size() - 1) / 2));
            if (!maximum.isClearlyAbove(middle.value())) {
                asHigh.add(middle);
            }
        }
    }

    /**
     * Follows each coefficient's profile wherever it is still high at the limit of Wald's interval. Data that put one
     * parameter at a boundary leave others near one, where the interval on the link's scale stops short of it.
     */
    void profileCoefficients() {
        for (int i = 0; objective.dimension() <= MOST_PROFILED && i < objective.dimension(); i++) {
            ColumnVector normal =
                    information.informative().project(objective.row(i).normalised());
            if (normal.norm() > LEAST_SHARE) {
                profile(normal);
                profile(normal.times(-1));
            }
        }
    }

    private void profile(ColumnVector normal) {
        var path = new ProfilePath(objective, maximum, information.informative(), normal);
        ColumnVector step = path.waldStep();
        if (step.norm() > SHORTEST_PROFILED
                && path.expectedDecrease(step) < ConfidenceRegion.DECREASE - ProfilePath.TOLERANCE) {
            List<EvaluatedPoint> found = path.follow(ColumnVector.zero(step.size()), step, RegionSearch::isLevel);
            // The standard errors already allow for this direction, so the point has no margin of its own.
            if (!found.isEmpty()) {
                add(found.getLast(), 0);
            }
        }
    }

    /**
     * Returns the standard errors that are left to a point. The slope at a boundary takes nothing from the ellipsoid's
     * shape. But past the far end of a ridge the path falls because determined quantities move, which it already counts.
     */
    private static double margin(double decrease, boolean isRidge) {
        return isRidge
                ? Math.max(0, ConfidenceRegion.Z - Math.sqrt(2 * decrease))
                : ConfidenceRegion.wholeMargin(decrease);
    }

    private void add(EvaluatedPoint point, double margin) {
        ColumnVector change = point.coefficients().minus(maximum.coefficients());
        points.add(new ConfidenceRegion.Point(change, decrease(point), margin));
    }

    private double decrease(EvaluatedPoint point) {
        return Math.max(0, maximum.value() - point.value());
    }

    private static boolean isLevel(EvaluatedPoint from, EvaluatedPoint to) {
        return Math.abs(to.value() - from.value()) < LEVEL;
    }

    /** Returns the most standard errors by which any determined combination differs between two points. */
    private double errorsBetween(EvaluatedPoint from, EvaluatedPoint to) {
        ColumnVector move = to.displacement().minus(from.displacement());
        return information.informative().scale(move, Math::sqrt).norm();
    }
}
