package org.muster.inference.internal.multistart;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.multistart.KnownMaxima.Maximum;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;
import org.muster.inference.internal.optimise.InverseHessian;
import org.muster.inference.internal.optimise.LocalOptimum;
import org.muster.inference.internal.optimise.StepRule;

/**
 * The rule for one search from a further start. It ends the search as soon as that is plainly not going to beat the best
 * maximum so far. A search that does beat it goes on to full precision.
 */
final class EarlyStop implements StepRule {
    /** Two maxima are seldom closer than this, in coordinates. */
    private static final double NEAR = 1;

    /** How far the rise to a maximum may differ from a parabola's, as a share of it. */
    private static final double PARABOLA_ERROR = 0.15;

    /** The next step must leave less than this share of the way to a maximum. */
    private static final double REMAINING_SHARE = 0.5;

    /** A search that has reached a known value ends once it expects to gain less than this. */
    private static final double GAIN_AT_KNOWN_VALUE = 1e-4;

    /** Any other ends once it expects to make up less than this share of what it lacks. */
    private static final double NEGLIGIBLE_SHARE = 1e-5;

    /** Here an objective has come 95% of the way to its limit. */
    static final double COMMITTED_DISTANCE = 3;

    /** More than separates the rival maxima of a small study, where they are common and searches are cheap. */
    static final double FAR_BELOW = 20;

    private final PreconditionedObjective objective;
    private final StepRule usual;
    private final LocalOptimum best;
    private final List<Maximum> known;
    private final StartBudget budget;
    private @Nullable EvaluatedPoint destination;
    private boolean isCutShort;

    EarlyStop(PreconditionedObjective objective, LocalOptimum best, List<Maximum> known, StartBudget budget) {
        this.objective = objective;
        this.usual = StepRule.toMaximumOrLimit(objective);
        this.best = best;
        this.known = known;
        this.budget = budget;
    }

    @Override
    public Optional<ColumnVector> stepFrom(EvaluatedPoint point, InverseHessian inverse) {
        budget.charge(point);
        Optional<ColumnVector> step = usual.stepFrom(point, inverse);
        return point.value() > best.point().value() ? step : step.filter(next -> isWorthTaking(next, point));
    }

    /** Returns the known maximum that the search was stopped on its way to. */
    Optional<EvaluatedPoint> destination() {
        return Optional.ofNullable(destination);
    }

    /** Returns whether the search was given up before it had shown where it would end. */
    boolean isCutShort() {
        return isCutShort;
    }

    private boolean isWorthTaking(ColumnVector step, EvaluatedPoint point) {
        double gain = StepRule.gain(step, point);
        for (Maximum maximum : known) {
            boolean isLevel = Math.abs(maximum.value() - point.value()) < KnownMaxima.SAME_VALUE / 2;
            if ((isLevel && gain < GAIN_AT_KNOWN_VALUE) || headsFor(maximum.point(), point, step)) {
                destination = maximum.point();
                return false;
            }
        }
        double deficit = best.point().value() - point.value();
        if (gain < NEGLIGIBLE_SHARE * deficit) {
            return false;
        }
        // The rest of the way to a limit is the dearest part of a search, and seldom leads to a higher one.
        boolean trails = best.isLimit() && objective.distance(point) > COMMITTED_DISTANCE && deficit > FAR_BELOW;
        isCutShort = budget.isSpent() || (trails && !budget.isExact());
        return !isCutShort;
    }

    /** On a parabola, the rise to the maximum is half of what the slope towards it would give. */
    private boolean headsFor(EvaluatedPoint maximum, EvaluatedPoint point, ColumnVector step) {
        double rise = maximum.value() - point.value();
        if (rise <= 0) {
            return false;
        }
        ColumnVector way =
                objective.inverseBasis().toCoordinates(maximum.coefficients().minus(point.coefficients()));
        return way.norm() < NEAR
                && way.minus(step).norm() < REMAINING_SHARE * way.norm()
                && Math.abs(StepRule.gain(way, point) - rise) < PARABOLA_ERROR * rise;
    }
}
