package org.muster.models.internal.count;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Basis;
import org.muster.hmm.Engine;
import org.muster.hmm.Truncation;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.posterior.PointwiseLikelihood;

/** The log-likelihood of the counts, plus that of any fates. Its observations are the sites, and then the animals. */
public final class CountLikelihood implements PointwiseLikelihood {
    public final CompiledCountModel model;
    public final TruncatedChains sites;
    private final @Nullable TruncatedChains animals;
    private final Engine engine;
    private final List<String> names;

    private CountLikelihood(
            CompiledCountModel model, Engine engine, TruncatedChains sites, @Nullable TruncatedChains animals) {
        this.model = model;
        this.engine = engine;
        this.sites = sites;
        this.animals = animals;
        names = model.coefficients.names();
    }

    public static CountLikelihood load(CompiledCountModel model, Engine asked, int bound, boolean boundIsFixed) {
        Engine engine = asked.forWork(model.sites.work(bound));
        return of(
                model,
                engine,
                new TruncatedChains(model.sites, engine, bound, boundIsFixed),
                () -> model.animals == null
                        ? null
                        : new TruncatedChains(model.animals, engine, KnownFateChains.BOUND, true));
    }

    /** Closes the sites if a device has no room for the animals. */
    private static CountLikelihood of(
            CompiledCountModel model,
            Engine engine,
            TruncatedChains sites,
            Supplier<@Nullable TruncatedChains> animals) {
        try {
            return new CountLikelihood(model, engine, sites, animals.get());
        } catch (RuntimeException e) {
            sites.close();
            throw e;
        }
    }

    @Override
    public CountLikelihood fork(int threads) {
        return fork(threads, sites.bound());
    }

    /** Returns a fork that has another K. */
    public CountLikelihood fork(int threads, int bound) {
        return of(
                model,
                engine.withThreads(threads),
                sites.fork(threads, bound),
                () -> animals == null ? null : animals.fork(threads, animals.bound()));
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public double value(double[] coefficients) {
        double value = sites.evaluator().logLikelihood(coefficients);
        return animals == null ? value : value + animals.evaluator().logLikelihood(coefficients);
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        CoefficientArrays.clearGradient(gradient, coefficients, names.size());
        double value = sites.evaluator().logLikelihood(coefficients, gradient);
        return animals == null ? value : value + animals.evaluator().logLikelihood(coefficients, gradient);
    }

    @Override
    public double[] pointLogLikelihoods(double[] coefficients) {
        double[] ofSites = sites.evaluator().chainLogLikelihoods(coefficients);
        if (animals == null) {
            return ofSites;
        }
        double[] ofAnimals = animals.evaluator().chainLogLikelihoods(coefficients);
        double[] all = Arrays.copyOf(ofSites, ofSites.length + ofAnimals.length);
        System.arraycopy(ofAnimals, 0, all, ofSites.length, ofAnimals.length);
        return all;
    }

    @Override
    public double[] pointWeights() {
        double[] weights = new double[sites.chains() + (animals == null ? 0 : animals.chains())];
        Arrays.fill(weights, 1);
        return weights;
    }

    @Override
    public List<double[]> starts() {
        return new MomentEstimates(model.specification, new CountMoments(model.sites.observations()))
                .startingPoints(model.coefficients);
    }

    @Override
    public Basis basis() {
        return model.coefficients.basis();
    }

    @Override
    public Optional<Truncation> truncation() {
        return Optional.of(sites);
    }

    @Override
    public Engine engine() {
        return engine;
    }

    @Override
    public void close() {
        try (animals) {
            sites.close();
        }
    }
}
