package org.muster.inference;

import java.util.ArrayList;
import java.util.List;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.inference.internal.ResourceCheck;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;
import org.muster.inference.internal.optimise.Bfgs;
import org.muster.inference.internal.optimise.ClassifiedOptimum;
import org.muster.inference.internal.optimise.DispersedStarts;
import org.muster.inference.internal.optimise.TruncationSearch;

/**
 * Finds the maximum of an objective, with standard errors from the observed information.
 *
 * <p>The search starts from the best of the objective's starts, and from the others too unless that gives a maximum at
 * which every coefficient is well determined. It raises the objective's {@linkplain Objective#truncation() bound} as
 * far as the fit needs, and leaves it there. An {@link Optimiser} does the same with options.
 */
public final class MaximumLikelihood {
    private MaximumLikelihood() {}

    /**
     * Fits the objective.
     *
     * @throws ImpossibleStartException if the objective is not finite at any of its starts
     * @throws org.muster.hmm.TooLargeException if it has over 5,000 coefficients, or there is too little memory
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then remains
     */
    public static Fit fit(Objective objective) {
        return Optimiser.defaults().fit(objective);
    }

    /** Fits the objective as {@link #fit(Objective)} does, reporting progress on the way. */
    public static Fit fit(Objective objective, Progress progress) {
        return Optimiser.defaults().withProgress(progress).fit(objective);
    }

    static Fit fit(Objective objective, Optimiser options) {
        ResourceCheck.checkFit(objective.names().size());
        return CallerChecks.fit(objective, options, MaximumLikelihood::search);
    }

    private static Fit search(Objective objective, Optimiser options) {
        var preconditioned = new PreconditionedObjective(objective, options.progress());
        var search = new TruncationSearch(preconditioned, objective.truncation());
        List<EvaluatedPoint> starts = new ArrayList<>();
        options.startingValues(objective).ifPresent(given -> starts.addAll(search.rank(() -> List.of(given))));
        if (starts.size() < options.starts().orElse(Integer.MAX_VALUE)) {
            starts.addAll(search.rank(objective::starts));
        }
        int count = options.starts().orElse(starts.size());
        var dispersed = new DispersedStarts(objective.basis(), options.seed());
        while (starts.size() < count) {
            starts.add(preconditioned.at(dispersed.around(starts.getFirst().coefficients())));
        }
        EvaluatedPoint first = starts.getFirst();
        if (!first.isPossible()) {
            throw new ImpossibleStartException();
        }
        var best = search.best(Bfgs.from(preconditioned, first), () -> starts.subList(1, count));
        var result = ClassifiedOptimum.of(preconditioned, best.optimum(), first);
        if (best.isMaximum()) {
            result = result.towardsBoundaries();
            // A bound was checked only where the search ended, and each probe of such an objective is dear.
            if (objective.truncation().isEmpty()) {
                result = result.awayFromRidgeEnds();
            }
        }
        var fit = new Fit(objective, result, best.bound());
        objective.truncation().ifPresent(bound -> cover(bound, fit));
        return fit;
    }

    /** No bound is enough for a limit, so a nominal one goes as high as it can. */
    private static void cover(Truncation bound, Fit fit) {
        if (!fit.isAtLimit()) {
            bound.cover(fit.estimates());
            return;
        }
        boolean mayRise = bound.isNominal();
        while (mayRise) {
            mayRise = bound.raise();
        }
    }
}
