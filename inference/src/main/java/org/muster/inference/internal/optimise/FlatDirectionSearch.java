package org.muster.inference.internal.optimise;

import java.util.ArrayList;
import java.util.List;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Looks for a higher value along the flat directions of a stationary point. At a saddle it is close by. On a plateau,
 * such as a survival that overshot to 1 − 1e-12, it is a local maximum just before the edge, which no derivative shows.
 *
 * @param shortest the least distance at which to look
 */
record FlatDirectionSearch(PreconditionedObjective objective, double shortest) {
    /** Short enough to find the maxima beside most saddles; bisection finds what is nearer. */
    static final double FIRST_DISTANCE = 0.3;

    /** Well past the logit of 37 at which a probability rounds to 1. */
    private static final double LAST_DISTANCE = 100;

    /** Locates the edge of a plateau 30 units wide to within the width of a maximum, which is about two. */
    private static final double EDGE_PRECISION = 1.0 / 16;

    /** The differences of the Hessian already cover this distance. */
    private static final double SHORTEST_DISTANCE = 0.004;

    /** A coefficient with less than this share of its length in the flat directions does not define one clearly. */
    private static final double CLEAR_SHARE = 1e-3;

    /** With more lines than this, it is quicker first to rule out together all that fall from their plateau's edge. */
    private static final int MOST_SCANNED = 8;

    private record Ray(double bestDistance, double bestValue, boolean decreases) {}

    FlatDirectionSearch(PreconditionedObjective objective) {
        this(objective, SHORTEST_DISTANCE);
    }

    /** Returns a clearly higher point along the flat directions, or the start if there is none. */
    EvaluatedPoint best(EvaluatedPoint start, Eigensystem flat) {
        List<ColumnVector> lines = new ArrayList<>(alignWithCoefficients(flat));
        if (lines.size() > MOST_SCANNED) {
            PlateauEdge.find(objective, start, lines).stream()
                    .filter(edge -> edge.slope() < 0)
                    .forEach(edge -> lines.remove(edge.line()));
        }
        return best(start, lines);
    }

    /** Does the same along each of some lines in turn. */
    EvaluatedPoint best(EvaluatedPoint start, List<ColumnVector> lines) {
        EvaluatedPoint point = start;
        for (ColumnVector direction : lines) {
            point = bestAlong(point, direction);
        }
        return point.value() > start.value() ? point : start;
    }

    /**
     * Returns directions that span the same space but each follow one coefficient where they can. Eigenvectors of
     * nearly equal curvature are arbitrary mixtures, in which one plateau's edge would hide another's maximum.
     */
    List<ColumnVector> alignWithCoefficients(Eigensystem flat) {
        return alignWithCoefficients(flat, List.of());
    }

    /** Does the same for the part of the space that is at right angles to some orthonormal directions in it. */
    List<ColumnVector> alignWithCoefficients(Eigensystem flat, List<ColumnVector> leftOut) {
        // The work is done in the coordinates of the flat directions, which may be few among many.
        List<ColumnVector> frame = flat.directions();
        List<ColumnVector> taken = new ArrayList<>();
        leftOut.forEach(direction -> taken.add(ColumnVector.of(direction.along(frame))));
        int size = objective.dimension();
        for (int i = 0; i < size + frame.size() && taken.size() < frame.size(); i++) {
            ColumnVector candidate = i < size
                    ? ColumnVector.of(objective.row(i).normalised().along(frame))
                    : ColumnVector.unit(frame.size(), i - size);
            ColumnVector rest = candidate.without(taken);
            if (rest.norm() > CLEAR_SHARE) {
                taken.add(rest.normalised());
            }
        }
        var lines = new Eigensystem(taken.stream()
                .skip(leftOut.size())
                .map(line -> new Eigensystem.Eigenpair(line, 0))
                .toList());
        return lines.inSpanOf(frame).directions();
    }

    private EvaluatedPoint bestAlong(EvaluatedPoint point, ColumnVector line) {
        // The edge is usually towards smaller coefficients, and the other way lie values that may overflow.
        boolean grows = point.coefficients().map(objective.basis()::pullBack).dot(line) > 0;
        ColumnVector inwards = grows ? line.times(-1) : line;
        for (ColumnVector direction : List.of(inwards, inwards.times(-1))) {
            Ray ray = scan(point, direction);
            objective.report("probe", point);
            if (point.isClearlyBelow(ray.bestValue())) {
                EvaluatedPoint higher = objective.move(point, direction.times(ray.bestDistance()));
                return higher.isPossible() ? higher : point;
            }
            if (ray.decreases()) {
                break;
            }
        }
        return point;
    }

    /** Doubles the distance until the value falls, then bisects towards the place where it begins to. */
    private Ray scan(EvaluatedPoint point, ColumnVector direction) {
        double bestDistance = 0;
        double bestValue = point.value();
        double lastFlat = 0;
        double firstLower = Double.POSITIVE_INFINITY;
        double distance = FIRST_DISTANCE;
        while (distance >= shortest && distance <= LAST_DISTANCE && firstLower - lastFlat > EDGE_PRECISION * lastFlat) {
            double value = objective.valueAfter(point, direction.times(distance));
            if (value > bestValue) {
                bestDistance = distance;
                bestValue = value;
            }
            if (point.isClearlyAbove(value)) {
                firstLower = distance;
            } else {
                lastFlat = distance;
            }
            distance = Math.min(2 * distance, (lastFlat + firstLower) / 2);
        }
        return new Ray(bestDistance, bestValue, Double.isFinite(firstLower));
    }
}
