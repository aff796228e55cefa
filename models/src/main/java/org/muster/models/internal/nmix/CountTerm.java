package org.muster.models.internal.nmix;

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
public final class CountTerm implements PointwiseLikelihood {
    public final Structure structure;
    public final Bound sites;
    private final @Nullable Bound animals;
    private final Engine engine;
    private final List<String> names;

    private CountTerm(Structure structure, Engine engine, Bound sites, @Nullable Bound animals) {
        this.structure = structure;
        this.engine = engine;
        this.sites = sites;
        this.animals = animals;
        names = structure.coefficients.names();
    }

    public static CountTerm load(Structure structure, Engine asked, int bound, boolean boundIsFixed) {
        Engine engine = asked.forWork(structure.sites.work(bound));
        return of(
                structure,
                engine,
                new Bound(structure.sites, engine, bound, boundIsFixed),
                () -> structure.animals == null ? null : new Bound(structure.animals, engine, Collars.BOUND, true));
    }

    /** Closes the sites if a device has no room for the animals. */
    private static CountTerm of(Structure structure, Engine engine, Bound sites, Supplier<@Nullable Bound> animals) {
        try {
            return new CountTerm(structure, engine, sites, animals.get());
        } catch (RuntimeException e) {
            sites.close();
            throw e;
        }
    }

    @Override
    public CountTerm fork(int threads) {
        return fork(threads, sites.bound());
    }

    /** Returns a fork that has another K. */
    public CountTerm fork(int threads, int bound) {
        return of(
                structure,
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
        return new Starts(structure.specification, new CountMoments(structure.sites.observations()))
                .points(structure.coefficients);
    }

    @Override
    public Basis basis() {
        return structure.coefficients.basis();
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
