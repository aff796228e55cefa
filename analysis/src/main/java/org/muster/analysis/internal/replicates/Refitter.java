package org.muster.analysis.internal.replicates;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.muster.analysis.internal.replicates.ReplicateFailure.Cause;
import org.muster.analysis.internal.replicates.Replicator.FailedFitException;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.inference.BoundCheck;
import org.muster.inference.Fit;
import org.muster.inference.ImpossibleStartException;
import org.muster.inference.Optimiser;
import org.muster.models.Likelihood;
import org.muster.models.Model;

/**
 * Fits simulated data sets from their true coefficients, with the curvature of a pilot's fit. The truth is a help that
 * real data do not have, so that search stands alone only where it determines every coefficient well.
 */
public final class Refitter {
    private final List<String> names;
    private final Optional<Fit> pilot;

    private Refitter(List<String> names, Optional<Fit> pilot) {
        this.names = names;
        this.pilot = pilot;
    }

    /** Fits one data set that is like the replicates. If that is refused, they have no warm start. */
    public static Refitter like(Supplier<Model> simulation, double[] truth, Engine engine) {
        try {
            Model pilot = simulation.get();
            try (Likelihood likelihood = pilot.likelihood(engine)) {
                Optimiser local = Optimiser.defaults().withStarts(1).withStartingValues(truth);
                return new Refitter(pilot.coefficientNames(), Optional.of(local.fit(likelihood)));
            }
        } catch (InputException | ImpossibleStartException e) {
            return new Refitter(List.of(), Optional.empty());
        }
    }

    /** Fits a model within a job, and ends the job as a failure unless the fit converges. */
    public Fit refit(Model model, double[] truth, Engine engine) {
        return refit(model, truth, engine, Fit::converged);
    }

    /** Does the same, but accepts a fit at infinite abundance too, since that determines the expected observations. */
    public Fit refitForCheck(Model model, double[] truth, Engine engine) {
        return refit(model, truth, engine, fit -> fit.converged() || fit.isAtLimit());
    }

    private Fit refit(Model model, double[] truth, Engine engine, Predicate<Fit> isUsable) {
        Optimiser optimiser = pilot.filter(_ -> names.equals(model.coefficientNames()))
                .map(fit -> Optimiser.defaults().withWarmStart(fit).withStartingValues(truth))
                .orElseGet(Optimiser::defaults);
        try (Likelihood likelihood = model.likelihood(engine)) {
            Fit fit = optimiser.fit(likelihood);
            if (!isUsable.test(fit)) {
                Cause cause = fit.boundCheck() == BoundCheck.DRIFTING ? Cause.DRIFTED : Cause.NOT_CONVERGED;
                throw new FailedFitException(cause, String.join(" ", fit.warnings()));
            }
            return fit;
        }
    }
}
