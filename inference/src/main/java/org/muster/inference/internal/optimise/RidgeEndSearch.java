package org.muster.inference.internal.optimise;

import java.util.List;
import java.util.Optional;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Leaves the end of a ridge. Where a ridge runs into a boundary, the link compresses what is left of it to nothing, so
 * the parameters that trade off along it look determined. Unlike at a true boundary, they can make up for a step
 * inside.
 */
public record RidgeEndSearch(PreconditionedObjective objective, EvaluatedPoint end, Eigensystem informative) {
    /** Far above rounding, and so small that a true boundary's slope outweighs its curvature. */
    private static final double SMALL_DECREASE = 1e-4;

    /** The others have then to move by about a standard error, which makes the ridge plain to see. */
    private static final double LARGE_DECREASE = 0.25;

    /** A decrease may be up to this many times the one that was sought. */
    private static final double TOLERANCE = 4;

    /** The others make up for all of a small decrease on a ridge, and for next to none of it at a true boundary. */
    private static final double LEAST_RECOVERY = 0.9;

    private static final int MAX_BISECTIONS = 20;
    private static final int NEWTON_STEPS = 3;

    /** Returns a maximum that is as high and inside some of the boundaries, if any of them seems to end a ridge. */
    public Optional<LocalOptimum> leave(Eigensystem boundaries) {
        List<ColumnVector> lines = new FlatDirectionSearch(objective).alignWithCoefficients(boundaries);
        return lines.stream()
                .map(line -> line.times(-line.dot(end.displacement())))
                .filter(this::isCompensated)
                .map(back -> stepThatLoses(back, LARGE_DECREASE).orElse(back))
                .reduce(ColumnVector::plus)
                .map(step -> objective.move(end, step))
                .filter(EvaluatedPoint::isPossible)
                .map(this::maximise)
                .filter(point -> !end.isClearlyAbove(point.value()))
                .map(point -> LocalOptimum.near(objective, point))
                .filter(LocalOptimum::converged);
    }

    /** Returns whether a Newton step in the other directions would regain what a short way back to the start loses. */
    private boolean isCompensated(ColumnVector back) {
        return stepThatLoses(back, SMALL_DECREASE)
                .map(step -> objective.move(end, step))
                .filter(EvaluatedPoint::isPossible)
                .filter(inside -> informative.solve(inside.gradient()).dot(inside.gradient()) / 2
                        >= LEAST_RECOVERY * (end.value() - inside.value()))
                .isPresent();
    }

    /** Returns the part of a step that lowers the value by about so much, unless the whole of it does less. */
    private Optional<ColumnVector> stepThatLoses(ColumnVector whole, double wanted) {
        double low = 0;
        double high = 1;
        double share = 1;
        for (int i = 0; i < MAX_BISECTIONS && low < high; i++) {
            ColumnVector step = whole.times(share);
            double decrease = end.value() - objective.valueAfter(end, step);
            objective.report("probe", end);
            if (decrease < wanted) {
                low = share;
            } else if (decrease > TOLERANCE * wanted) {
                high = share;
            } else {
                return Optional.of(step);
            }
            share = (low + high) / 2;
        }
        return Optional.empty();
    }

    /** Moves the other directions first, since a free search might go straight back to the boundary. */
    private EvaluatedPoint maximise(EvaluatedPoint inside) {
        EvaluatedPoint point = inside;
        for (int i = 0; i < NEWTON_STEPS; i++) {
            EvaluatedPoint next = objective.move(point, informative.solve(point.gradient()));
            if (next.value() <= point.value()) {
                break;
            }
            point = next;
        }
        return Bfgs.from(objective, point).point();
    }
}
