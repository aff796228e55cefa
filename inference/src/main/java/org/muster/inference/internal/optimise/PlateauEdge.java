package org.muster.inference.internal.optimise;

import java.util.List;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Where the objective begins to change on the way back from a boundary. The link makes a plateau of all that lies
 * beyond, and near its edge the change grows exponentially.
 *
 * @param line the flat direction, as it was given
 * @param inwards that line or its opposite, whichever leads towards coefficients of 0
 * @param distance from the maximum
 * @param slope along {@code inwards}, which is negative at a true boundary
 * @param rate the growth in the log of the slope for each unit of distance
 */
record PlateauEdge(ColumnVector line, ColumnVector inwards, double distance, double slope, double rate) {
    /** Far above the error in a slope along a flat direction. */
    private static final double LEAST_SLOPE = 1e-3;

    /** So small that one line's move hardly changes the slope along another. */
    private static final double MOST_SLOPE = 0.1;

    /** A step covers this share of the way that is left to 0, so it overshoots an edge by little. */
    private static final double STEP_SHARE = 0.25;

    private static final double SHORTEST_STEP = 0.25;

    /** A line that is still flat this far beyond 0 has no edge. */
    private static final double FARTHEST = 10;

    private static final int MAX_EVALUATIONS = 40;
    private static final double RATE_STEP = 0.01;

    /** The rate is 1 for a parameter's only level, and the square root of their number for one of many. */
    private static final double LEAST_RATE = 0.5;

    private static final double MOST_RATE = 200;

    /** Returns the edges of those lines that have one. All lines share each gradient, however many they are. */
    static List<PlateauEdge> find(PreconditionedObjective objective, EvaluatedPoint maximum, List<ColumnVector> lines) {
        if (lines.isEmpty()) {
            return List.of();
        }
        ColumnVector position = objective.inverseBasis().toCoordinates(maximum.coefficients());
        List<Bracket> all = lines.stream()
                .map(line -> new Bracket(line, line.dot(position)))
                .toList();
        for (int i = 0; i < MAX_EVALUATIONS && all.stream().anyMatch(each -> each.isOpen); i++) {
            ColumnVector gradient = gradientAt(objective, maximum, all, 0);
            all.stream().filter(each -> each.isOpen).forEach(each -> each.update(gradient));
        }
        List<Bracket> found = all.stream().filter(each -> each.isFound).toList();
        if (found.isEmpty()) {
            return List.of();
        }
        ColumnVector gradient = gradientAt(objective, maximum, found, 0);
        ColumnVector before = gradientAt(objective, maximum, found, -RATE_STEP);
        return found.stream().map(each -> each.edge(gradient, before)).toList();
    }

    private static ColumnVector gradientAt(
            PreconditionedObjective objective, EvaluatedPoint maximum, List<Bracket> brackets, double offset) {
        ColumnVector step = ColumnVector.zero(objective.dimension());
        brackets.forEach(each -> step.accumulate(each.distance + offset, each.inwards));
        objective.report("probe", maximum);
        return objective.move(maximum, step).gradient();
    }

    /** Returns the distance at which the objective is expected to have changed by so much. */
    double distanceTo(double change) {
        return distance + Math.log(change * rate / Math.max(Math.abs(slope), LEAST_SLOPE)) / rate;
    }

    /** The search along one line, which steps inwards until the slope is measurable and bisects if it is steep. */
    private static final class Bracket {
        final ColumnVector line;
        final ColumnVector inwards;
        final double toZero;
        double flat;
        double steep = Double.POSITIVE_INFINITY;
        double distance;
        boolean isOpen = true;
        boolean isFound;

        Bracket(ColumnVector line, double position) {
            this.line = line;
            inwards = line.times(-Math.copySign(1, position));
            toZero = Math.abs(position);
            advance();
        }

        void update(ColumnVector gradient) {
            double slope = Math.abs(gradient.dot(inwards));
            if (slope < LEAST_SLOPE) {
                flat = distance;
                advance();
            } else if (slope <= MOST_SLOPE) {
                isOpen = false;
                isFound = true;
            } else {
                steep = distance;
                advance();
            }
        }

        private void advance() {
            double step = Math.max(SHORTEST_STEP, STEP_SHARE * Math.abs(toZero - flat));
            isOpen = flat < toZero + FARTHEST;
            distance = isOpen ? Math.min(flat + step, (flat + steep) / 2) : 0;
        }

        PlateauEdge edge(ColumnVector gradient, ColumnVector before) {
            double slope = gradient.dot(inwards);
            double rate = Math.log(slope / before.dot(inwards)) / RATE_STEP;
            return new PlateauEdge(
                    line, inwards, distance, slope, Double.isNaN(rate) ? 1 : Math.clamp(rate, LEAST_RATE, MOST_RATE));
        }
    }
}
