package org.muster.models.internal.capture.likelihood;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.gamma.LogGamma;
import org.muster.hmm.Basis;
import org.muster.hmm.Contributions;
import org.muster.hmm.Curvature;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.compile.HomogeneousGroup;
import org.muster.models.internal.capture.compile.Populations;
import org.muster.models.internal.capture.parameters.LatentVariables;
import org.muster.models.internal.capture.priors.SizePrior;

/** A study's log-likelihood on a back end: its chains, and what the animals that were never caught add to them. */
public final class DenseChainLikelihood implements LoadedCaptureModel {
    /** What all forks share. */
    private record Loaded(CompiledModel model, SizePrior sizePrior, List<String> names, LoadedBatch chains) {}

    private final Loaded loaded;
    private final CompiledModel model;
    private final Engine engine;
    private final boolean isFork;
    private final DenseEvaluator evaluator;
    private final CaptureObjective sum;

    private DenseChainLikelihood(Loaded loaded, Engine engine, boolean isFork) {
        this.loaded = loaded;
        this.model = loaded.model;
        this.engine = engine;
        this.isFork = isFork;
        evaluator = loaded.chains.evaluator(engine.threads());
        double constant = model.populations().isSizeSummedOut() ? sumOutSizes() : 0;
        var terms = new CaptureTerms(model);
        sum = new CaptureObjective(
                loaded.names,
                evaluator,
                terms.neverCaught(),
                constant,
                new CaptureContributions(
                        terms, evaluator, size -> CaptureSubsamples.draw(this, loaded.chains.work(), size)));
    }

    /**
     * Loads a study.
     *
     * @param sizePrior the prior of N, which matters only if the study sums N out
     * @param mayShare whether chains may share the work of their prefixes
     */
    static DenseChainLikelihood load(CompiledModel model, SizePrior sizePrior, Engine engine, boolean mayShare) {
        LoadedBatch chains = LoadedBatch.load(model.chains(), model.implied(), engine, mayShare);
        DenseChainLikelihood likelihood;
        try {
            likelihood = new DenseChainLikelihood(
                    new Loaded(model, sizePrior, model.coefficients().names(), chains), chains.engine(), false);
        } catch (RuntimeException e) {
            chains.close();
            throw e;
        }
        try {
            // Only a fixed value can make a probability 0 or 1, so one ordinary point shows what is impossible at all.
            double[] start = CaptureStarts.of(model).getFirst();
            likelihood.requirePossible(start, "the fixed values give it probability 0. Correct it, or them");
            model.populations()
                    .neverCaught()
                    .forEach(neverCaught -> neverCaught.requirePossible(likelihood.evaluator, start));
            return likelihood;
        } catch (RuntimeException e) {
            likelihood.close();
            throw e;
        }
    }

    /** Gives each group's λ the weight −r, and returns any sum of log Γ(r). See {@link SizePrior}. */
    private double sumOutSizes() {
        Map<Integer, Double> weights = new HashMap<>();
        double sum = 0;
        for (HomogeneousGroup group : model.populations().groups()) {
            double shape = loaded.sizePrior.shape(group.caught());
            weights.merge(group.anyCapture(), -shape, Double::sum);
            sum += LogGamma.value(shape);
        }
        weights.forEach(evaluator::weigh);
        return model.populations().isConditional() ? 0 : sum;
    }

    /** Refuses the first history that these coefficients rule out. */
    public void requirePossible(double[] coefficients, String why) {
        evaluator.logLikelihood(coefficients);
        for (int row = 0; row < model.data().rows(); row++) {
            if (evaluator.lastLogLikelihood(model.chain(row)) == Double.NEGATIVE_INFINITY) {
                throw model.data().history(row).impossible(why);
            }
        }
    }

    @Override
    public DenseChainLikelihood current() {
        return this;
    }

    public CompiledModel model() {
        return model;
    }

    public DenseEvaluator evaluator() {
        return evaluator;
    }

    @Override
    public List<String> names() {
        return loaded.names;
    }

    @Override
    public double value(double[] coefficients) {
        return sum.value(coefficients);
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        return sum.valueAndGradient(coefficients, gradient);
    }

    /** The histories are not independent once N has been summed out. */
    @Override
    public Optional<Contributions> contributions() {
        Populations populations = model.populations();
        boolean areIndependent = !populations.isSizeSummedOut()
                || (populations.isConditional() && loaded.sizePrior == SizePrior.RECIPROCAL);
        return areIndependent ? sum.contributions() : Optional.empty();
    }

    @Override
    public Optional<Curvature> curvature() {
        return sum.curvature();
    }

    @Override
    public List<double[]> starts() {
        return CaptureStarts.of(model);
    }

    @Override
    public List<double[]> posteriorStarts() {
        return CaptureStarts.ofPosterior(model);
    }

    @Override
    public OptionalDouble work() {
        return OptionalDouble.of(loaded.chains.work());
    }

    @Override
    public Basis basis() {
        return model.coefficients().basis();
    }

    @Override
    public Engine engine() {
        return engine;
    }

    @Override
    public DenseChainLikelihood fork(int threads) {
        return new DenseChainLikelihood(loaded, engine.withThreads(threads), true);
    }

    @Override
    public double[] pointLogLikelihoods(double[] coefficients) {
        return model.observations().logLikelihoods(evaluator.chainLogLikelihoods(coefficients));
    }

    @Override
    public double[] pointWeights() {
        return model.observations().weights();
    }

    @Override
    public void relabel(double[] draw) {
        LatentVariables.deviations(model.designs()).forEach(index -> draw[index] = Math.abs(draw[index]));
    }

    @Override
    public void close() {
        try (var _ = isFork ? null : loaded.chains) {
            evaluator.close();
        }
    }
}
