package org.muster.inference.internal.multistart;

import java.util.List;
import java.util.Optional;
import org.muster.inference.BoundCheck;
import org.muster.inference.internal.multistart.KnownMaxima.Maximum;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;
import org.muster.inference.internal.optimise.Bfgs;
import org.muster.inference.internal.optimise.LimitSearch;
import org.muster.inference.internal.optimise.LocalOptimum;
import org.muster.inference.internal.optimise.TruncationSearch;

/** The choice among the maxima that searches from several starts reach. Only one that leads has its Hessian measured. */
public final class Multistart {
    /** A maximum this little below the best has an AIC within 4 of it. */
    private static final double CLOSE_RIVAL = 2;

    /** Most ends of rough searches that are not maxima lead on to the best, so only a few are followed. */
    private static final int MAX_RIVAL_CHECKS = 3;

    /**
     * A search that has gone this far has made some parameter jump between its limits along a covariate. Where there is an
     * asymptote its end stands unchecked, since the checks would go further still, and an evaluation there can take seconds.
     */
    private static final double SEPARATED = 40;

    /** Two searches that end near an asymptote, with values this close, have found the same limit. */
    private static final double SAME_LIMIT = 1e-3;

    private final PreconditionedObjective objective;
    private final TruncationSearch truncation;
    private final KnownMaxima maxima = new KnownMaxima();
    private TruncationSearch.Result best;
    private boolean isUnchecked;

    /** Finishes the first search, which stands for some number of starts. */
    public Multistart(PreconditionedObjective objective, TruncationSearch truncation, Bfgs first, int starts) {
        this.objective = objective;
        this.truncation = truncation;
        best = truncation.finish(first);
        maxima.add(highest(), starts);
    }

    public TruncationSearch.Result best() {
        return best;
    }

    /** Returns whether the first maximum is in doubt, but had too many coefficients for other starts to be tried. */
    public boolean isUnchecked() {
        return isUnchecked;
    }

    /** Returns how many searches have ended. */
    public int starts() {
        return maxima.starts();
    }

    /** Returns how many of them ended at the best maximum. */
    public int agreeing() {
        return maxima.startsAt(highest().value());
    }

    /**
     * Searches from other starts as far as a plan allows: first from the objective's own, and then from random ones around
     * a centre.
     */
    public void explore(List<EvaluatedPoint> own, EvaluatedPoint centre, StartPlan plan) {
        var budget = new StartBudget(objective, plan, maxima, best.isSharp(), truncation.isComplete());
        isUnchecked = budget.hasTooManyCoefficients() && !best.isSharp();
        if (objective.dimension() == 0 || !budget.allowsAnother(1, !own.isEmpty())) {
            return;
        }
        var dispersed = new DispersedStarts(objective, centre, plan.seed());
        for (int i = 0; !isDrifting() && budget.allowsAnother(1 + i, i < own.size()); i++) {
            EvaluatedPoint start = i < own.size() ? truncation.current(own.get(i)) : dispersed.next();
            if (start.isPossible()) {
                searchFrom(start, new EarlyStop(objective, best.optimum(), maxima.all(), budget));
            }
        }
    }

    private void searchFrom(EvaluatedPoint start, EarlyStop rule) {
        Bfgs search = Bfgs.from(objective, start, rule);
        if (!rule.isCutShort()) {
            rule.destination().ifPresentOrElse(known -> maxima.add(known, 1), () -> consider(search, 1));
        }
    }

    /** Takes account of a search that has ended, which stands for some number of starts. */
    public void consider(Bfgs search, int starts) {
        maxima.add(challenge(search), starts);
    }

    /** Makes a search's maximum the best if it is higher, and returns where the search leads. */
    private EvaluatedPoint challenge(Bfgs search) {
        EvaluatedPoint incumbent = highest();
        // A search stops short of a limit by an amount that depends on its path.
        double margin = best.optimum().isLimit() && objective.isNearLimit(search.point()) ? SAME_LIMIT : 0;
        if (incumbent.isClearlyBelow(search.point().value() - margin)) {
            best = truncation.finish(search);
            return highest();
        }
        if (!truncation.holdsBack(search.point(), incumbent)) {
            return search.point();
        }
        TruncationSearch.Result finished = truncation.finish(search);
        // Only values at one bound are comparable.
        EvaluatedPoint again = objective.refresh(incumbent);
        EvaluatedPoint end = finished.optimum().point();
        best = again.isClearlyBelow(end.value()) ? finished : truncation.finish(Bfgs.from(objective, again));
        return end;
    }

    /** Searches from near the asymptote, if the data hardly rule that out. This is a check, and counts as no start. */
    public void tryLimit() {
        if (best.isMaximum() && truncation.isComplete()) {
            new LimitSearch(objective)
                    .rivalOf(best.optimum())
                    .filter(EvaluatedPoint::isPossible)
                    .ifPresent(start -> consider(Bfgs.from(objective, start), 0));
        }
    }

    /**
     * Returns the highest other maximum, if that is close to the best. Further searches are rough, and may have ended on
     * a plateau or a saddle, so this first checks their ends as a fit's is checked. One of them may then become the best.
     */
    public Optional<EvaluatedPoint> rival() {
        for (int checks = 0; checks < MAX_RIVAL_CHECKS && !isDrifting(); checks++) {
            List<Maximum> close = below(CLOSE_RIVAL);
            if (close.isEmpty()) {
                break;
            }
            Bfgs search =
                    Bfgs.from(objective, truncation.current(close.getFirst().point()));
            EvaluatedPoint end = search.point();
            boolean isDear = Double.isFinite(objective.distance(end))
                    && end.displacement().norm() > SEPARATED;
            if (isDear && highest().value() - end.value() > KnownMaxima.SAME_VALUE) {
                return Optional.of(end);
            }
            LocalOptimum checked = LocalOptimum.near(objective, end);
            double deficit = highest().value() - checked.point().value();
            if (deficit > KnownMaxima.SAME_VALUE && (checked.converged() || checked.isLimit())) {
                return Optional.of(checked.point());
            }
            boolean leads = deficit < -KnownMaxima.SAME_VALUE;
            maxima.move(close.getFirst(), leads ? challenge(Bfgs.from(objective, checked.point())) : checked.point());
        }
        return Optional.empty();
    }

    /** Returns the other maxima that are within a margin of the best, highest first. */
    List<Maximum> below(double margin) {
        return maxima.below(highest().value(), margin);
    }

    /** A drift stands, as its bound makes searches slow. */
    private boolean isDrifting() {
        return best.bound() == BoundCheck.DRIFTING && !best.optimum().isLimit();
    }

    private EvaluatedPoint highest() {
        return best.optimum().point();
    }
}
