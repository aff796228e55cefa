package org.muster.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.muster.analysis.internal.EstimationResult;
import org.muster.analysis.internal.draws.DrawRecorder;
import org.muster.analysis.internal.draws.UnsavedChains;
import org.muster.analysis.internal.fit.FitView;
import org.muster.analysis.internal.fit.StatesView;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.model.LoadedModel;
import org.muster.analysis.internal.model.LoadedPosterior;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.analysis.internal.replicates.Replicator;
import org.muster.analysis.internal.sample.SamplingRun;
import org.muster.analysis.internal.sample.SamplingSettings;
import org.muster.analysis.internal.simulate.PowerView;
import org.muster.analysis.internal.simulate.Scenario;
import org.muster.analysis.internal.simulate.SimulatedDataView;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.inference.Draws;
import org.muster.inference.Optimiser;
import org.muster.inference.Sampler;
import org.muster.models.Model;
import org.muster.models.Priors;

/**
 * A model of some data, ready to be fitted or sampled. Immutable. Each task loads the model and frees it again.
 * Fits, samplers, checks and power studies throw a {@link java.util.concurrent.CancellationException} if their thread is
 * interrupted.
 *
 * {@snippet :
 * Model model = NMixture.of(Counts.read(path)).formulas("lambda ~ elev", "p ~ wind").build();
 * Estimation fit = Analysis.of(model).fit();
 * fit.naturalValues().forEach(System.out::println);
 * fit.save(Path.of("results"));
 * }
 */
public final class Analysis {
    private static final ProgressListener QUIET = ProgressListener.NONE;

    private final DescribedModel model;
    private final Engine engine;

    private final List<String> profiled;

    private Analysis(DescribedModel model, Engine engine, List<String> profiled) {
        this.profiled = profiled;
        this.model = model;
        this.engine = engine;
    }

    /** Starts an analysis on the fastest engine here. */
    public static Analysis of(Model model) {
        return new Analysis(DescribedModel.of(model), Engine.fastest(), List.of());
    }

    /** Returns a copy that computes on this engine, as its results' tasks then do. */
    public Analysis withEngine(Engine engine) {
        return new Analysis(model, Objects.requireNonNull(engine), profiled);
    }

    /**
     * Returns a copy whose fit has profile-likelihood intervals too, in the tables {@code coefficients} and {@code natural}.
     *
     * @param patterns each a coefficient, a parameter such as {@code omega}, or a name in which {@code *} stands for any text
     */
    public Analysis withProfiles(String... patterns) {
        return new Analysis(model, engine, List.of(patterns));
    }

    /**
     * Fits the model by maximum likelihood.
     *
     * @throws InputException if it has random effects, or the data are impossible under it
     */
    public Estimation fit() {
        return fit(Optimiser.defaults());
    }

    /**
     * Does the same with a chosen number of starts, or from given starting values.
     *
     * @throws IllegalArgumentException if the starting values are not of this model's coefficients
     */
    public Estimation fit(Optimiser optimiser) {
        try (var loaded = new LoadedModel(model, engine)) {
            FitView fit = FitView.of(loaded, optimiser, profiled, QUIET);
            return EstimationResult.of(fit, List.of(), List.of(), model, engine);
        }
    }

    /** Samples the posterior under the default priors. */
    public Estimation sample(Sampler sampler) {
        return sample(sampler, Priors.defaults());
    }

    /** Samples the posterior, and then its hidden states and WAIC. Nothing is written until the result is saved. */
    public Estimation sample(Sampler sampler, Priors priors) {
        try (var loaded = new LoadedPosterior(model, priors, engine)) {
            var run = new SamplingRun(loaded, new SamplingSettings(sampler, priors), QUIET);
            UnsavedChains chains = run.unsavedChains();
            Draws draws = run.draw(DrawRecorder.Earlier.NOTHING, chains);
            return EstimationResult.of(run.summarise(draws, false), draws.chains(), chains.files(draws), model, engine);
        }
    }

    /** Estimates the hidden states as {@link Estimation#states()} does, at coefficients in the model's order. */
    public Result states(double[] coefficients) {
        try (var loaded = new LoadedModel(model, engine)) {
            return StatesView.at(loaded, checked(coefficients), false, List.of(), QUIET);
        }
    }

    /** Simulates as {@link Estimation#simulate} does, at coefficients in the model's order. */
    public Result simulate(double[] truth, int replicates, long seed) {
        return new SimulatedDataView(scenario(truth), new Replicator(engine, seed, QUIET), replicates);
    }

    /** Measures power as {@link Estimation#power} does, at coefficients in the model's order. */
    public PowerStudy power(double[] truth, int replicates, long seed) {
        return PowerView.of(scenario(truth), new Replicator(engine, seed, QUIET), replicates, _ -> {});
    }

    private Scenario scenario(double[] truth) {
        return Scenario.at(model, checked(truth), List.of());
    }

    private double[] checked(double[] coefficients) {
        List<String> names = model.model().coefficientNames();
        if (coefficients.length != names.size()) {
            throw new IllegalArgumentException("expected an array for the " + names.size() + " coefficients " + names
                    + " but got one for " + coefficients.length);
        }
        if (!Arrays.stream(coefficients).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("expected a finite number for each of " + names);
        }
        return coefficients.clone();
    }

    @Override
    public String toString() {
        return String.join("\n", model.overview().text());
    }
}
