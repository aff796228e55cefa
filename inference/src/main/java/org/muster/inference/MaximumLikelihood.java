package org.muster.inference;

import java.util.Optional;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.inference.internal.ResourceCheck;
import org.muster.inference.internal.multistart.GlobalSearch;
import org.muster.inference.internal.objective.PreconditionedObjective;
import org.muster.inference.internal.optimise.ClassifiedOptimum;

/**
 * Finds the maximum of an objective, with standard errors from the observed information.
 *
 * <p>The search starts from the best of the objective's starts. It goes on from the others, and from seeded random
 * points, for as long as those might find a higher maximum and the objective's {@linkplain Objective#work() work} allows.
 * On large data it tries the starts on a subsample. It raises the objective's {@linkplain Objective#truncation() bound}
 * as far as the fit needs, and leaves it there. An {@link Optimiser} does the same with options.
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
        return Optimiser.defaults().reportingTo(progress).fit(objective);
    }

    static Fit fit(Objective objective, Optimiser options) {
        ResourceCheck.checkFit(objective.names().size());
        return CallerChecks.fit(objective, options, MaximumLikelihood::search);
    }

    private static Fit search(Objective objective, Optimiser options) {
        var preconditioned = new PreconditionedObjective(objective, options.progress());
        Optional<double[]> given = options.startingValues(objective);
        var global = new GlobalSearch(objective, preconditioned, given, options.plan(objective));
        GlobalSearch.Found found = options.similar(objective)
                .map(fit -> global.runWarm(fit.information().all(), fit.basis()))
                .orElseGet(global::run)
                .orElseThrow(
                        given.isPresent() ? ImpossibleStartException::atGivenValues : ImpossibleStartException::new);
        var best = found.best();
        var result = ClassifiedOptimum.of(preconditioned, best.optimum(), found.start());
        if (best.isMaximum()) {
            result = result.towardsBoundaries();
        }
        if (best.isMaximum() || best.optimum().isLimit()) {
            result = result.explored(point -> objective.truncation().stream()
                    .allMatch(bound -> bound.loss(point.coefficients().toArray()) <= Truncation.NEGLIGIBLE_LOSS));
        }
        var fit = new Fit(objective, result, best.bound(), found.starts());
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
