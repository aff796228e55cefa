package org.muster.inference.internal.optimise;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Truncation;
import org.muster.inference.BoundCheck;
import org.muster.inference.internal.curvature.ObservedInformation;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.linalg.Eigensystem.Eigenpair;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/** Takes searches to their maxima, raising the bound on the hidden states until it no longer affects them. */
public final class TruncationSearch {
    /** A start that loses more than this would mislead the first search. */
    private static final double START_LOSS = 1;

    /** Starts are rough, so they alone should not make every evaluation very slow. */
    private static final int MAX_START_RAISES = 3;

    /** A caller who fixed the bound need not hear of a loss that changes no AIC in its second decimal. */
    private static final double FIXED_LOSS = 1e-3;

    /** Estimates that follow the bound through a sixteenfold rise are taken to be on their way to infinity. */
    public static final int DRIFT_RAISES = 4;

    /** Estimates that follow the bound move by at least the log of its rise. This share of that counts as moving. */
    private static final double MOVEMENT = 0.15;

    /** The log of the loss rises by about the bound for each unit of log abundance; growth compounds it. */
    private static final double STEEPEST_LOSS_PER_STATE = 10;

    /** The length of a probe in standard errors: enough for a loss that holds the estimates to exceed the decrease. */
    private static final double PROBE = 0.1;

    /** Further than this, a straight probe has left a curved ridge. */
    private static final double LONGEST_PROBE = 0.5;

    /** A standard error of 0.5 on the link scale. Data that say less than this often have a second maximum. */
    private static final double SHARP_CURVATURE = 4;

    /** A search that the bound has stopped this little below the best may exceed it at a higher bound. */
    private static final double CLOSE_VALUE = 1;

    /** A maximum, and what the bound did to it. */
    public record Result(LocalOptimum optimum, BoundCheck bound) {
        public boolean isMaximum() {
            return optimum.converged() && bound != BoundCheck.DRIFTING;
        }

        /** Returns whether this is a maximum at which every coefficient is well determined. */
        public boolean isSharp() {
            ObservedInformation information = optimum.information();
            Eigensystem weak = information.all().where(curvature -> curvature < SHARP_CURVATURE);
            return isMaximum() && information.flat().size() == 0 && weak.size() == 0;
        }
    }

    private final PreconditionedObjective objective;
    private final @Nullable Truncation truncation;

    /** The same bound, unless it is fixed or nominal. */
    private final @Nullable Truncation free;

    private int raises;

    public TruncationSearch(PreconditionedObjective objective, Optional<Truncation> truncation) {
        this.objective = objective;
        this.truncation = truncation.orElse(null);
        this.free = truncation
                .filter(bound -> !bound.isFixed() && !bound.isNominal())
                .orElse(null);
    }

    /** Evaluates some starts and returns them best first, once the bound is not far too low for the best. */
    public List<EvaluatedPoint> rank(Supplier<List<double[]>> starts) {
        for (int attempt = 0; ; attempt++) {
            List<EvaluatedPoint> ranked = starts.get().stream()
                    .map(objective::at)
                    .sorted(Comparator.comparingDouble(EvaluatedPoint::value).reversed())
                    .toList();
            if (ranked.isEmpty()) {
                throw new IllegalArgumentException("an objective must have at least one start");
            }
            if (attempt == MAX_START_RAISES || !raiseFor(ranked.getFirst())) {
                return ranked;
            }
        }
    }

    private boolean raiseFor(EvaluatedPoint start) {
        return free != null && (!start.isPossible() || loss(free, start) > START_LOSS) && free.raise();
    }

    /** Returns a point as it is at the current bound, which may have risen since it was evaluated. */
    public EvaluatedPoint current(EvaluatedPoint point) {
        return free == null ? point : objective.refresh(point);
    }

    /** Returns whether a search may raise the bound. */
    public boolean mayRise() {
        return free != null;
    }

    /** Returns whether the objective has no bound that could change its value. */
    public boolean isComplete() {
        return truncation == null || truncation.isNominal();
    }

    /** Returns whether a search that ended a little below the best point might pass it at a higher bound. */
    public boolean holdsBack(EvaluatedPoint end, EvaluatedPoint best) {
        return free != null && end.value() >= best.value() - CLOSE_VALUE && loss(free, end) > FIXED_LOSS;
    }

    /** Finishes a search that was made at the current bound. */
    public Result finish(Bfgs search) {
        if (free != null) {
            return raiseUntilSufficient(free, search);
        }
        LocalOptimum optimum = LocalOptimum.near(objective, search);
        if (optimum.isLimit()) {
            return new Result(optimum, BoundCheck.DRIFTING);
        }
        if (truncation == null) {
            return new Result(optimum, BoundCheck.NOT_TRUNCATED);
        }
        boolean sufficient = isSufficient(truncation, optimum, FIXED_LOSS);
        return new Result(optimum, sufficient ? BoundCheck.SUFFICIENT : BoundCheck.TOO_SMALL);
    }

    private Result raiseUntilSufficient(Truncation bound, Bfgs first) {
        Bfgs search = first;
        EvaluatedPoint previous = null;
        boolean moving = false;
        int previousBound = bound.bound();
        while (true) {
            EvaluatedPoint point = search.point();
            LocalOptimum optimum = null;
            // A Hessian is worth measuring only at a bound that may be the last.
            if (loss(bound, point) <= Truncation.NEGLIGIBLE_LOSS) {
                optimum = LocalOptimum.near(objective, point);
                if (isSufficient(bound, optimum, Truncation.NEGLIGIBLE_LOSS)) {
                    return new Result(optimum, BoundCheck.SUFFICIENT);
                }
                point = optimum.point();
            }
            if (previous != null) {
                moving = point.distanceTo(previous) > MOVEMENT * Math.log((double) bound.bound() / previousBound);
            }
            previousBound = bound.bound();
            if ((moving && raises >= DRIFT_RAISES) || !bound.raise()) {
                BoundCheck check = moving ? BoundCheck.DRIFTING : BoundCheck.TOO_SMALL;
                return new Result(optimum == null ? LocalOptimum.near(objective, point) : optimum, check);
            }
            raises++;
            previous = point;
            search = Bfgs.search(objective, objective.refresh(point), search.inverse());
        }
    }

    /**
     * Returns whether a maximum would stay where it is without the bound. A small loss does not show that: on a ridge
     * that rises gently to infinite abundance, a tiny but steep loss makes a maximum of its own. There, the states
     * beyond the bound make up for the whole decrease in the value along one eigenvector.
     */
    private boolean isSufficient(Truncation bound, LocalOptimum optimum, double negligible) {
        double loss = loss(bound, optimum.point());
        if (loss > negligible) {
            return false;
        }
        double mostCurvature = loss * Math.pow(STEEPEST_LOSS_PER_STATE * bound.bound(), 2);
        Eigensystem suspects = optimum.information().informative().where(curvature -> curvature < mostCurvature);
        for (Eigenpair pair : suspects.pairs()) {
            double length = Math.min(PROBE / Math.sqrt(pair.curvature()), LONGEST_PROBE);
            double decrease = pair.curvature() * length * length / 2;
            for (double signed : new double[] {length, -length}) {
                ColumnVector probe = objective.coefficientsAfter(
                        optimum.point(), pair.direction().times(signed));
                if (bound.loss(probe.toArray()) > loss + decrease) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the loss at a point, taking one that cannot be computed to be large. */
    private static double loss(Truncation bound, EvaluatedPoint point) {
        double loss = bound.loss(point.coefficients().toArray());
        return Double.isNaN(loss) ? Double.POSITIVE_INFINITY : loss;
    }
}
