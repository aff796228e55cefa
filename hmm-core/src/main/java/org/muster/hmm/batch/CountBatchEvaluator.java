package org.muster.hmm.batch;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.CountRouting;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.evaluation.Evaluator;
import org.muster.hmm.internal.evaluation.ExclusiveAccess;
import org.muster.hmm.internal.evaluation.ListedDistribution;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.evaluation.StateDistribution;
import org.muster.hmm.internal.spi.Backend;

/**
 * A {@link CountBatch} loaded into a back end. It holds threads and perhaps device memory, so close it. Its results do
 * not depend on how many threads it uses.
 *
 * <p>It serves one thread at a time. An evaluation throws an {@link IllegalStateException} if another thread's is in
 * hand or this is closed, and an {@link IllegalArgumentException} if the values belong to another batch or one of them
 * is out of range.
 */
public final class CountBatchEvaluator implements AutoCloseable {
    /**
     * The abundance at a step, given all of its site's data. It includes the animals that were marked at that step.
     *
     * @param mean its expected value
     * @param variance its variance
     * @param lower the lower end of an interval with equal tails, which it includes
     * @param upper the upper end, which it includes
     */
    public record Abundance(double mean, double variance, long lower, long upper) {}

    private final CountBatch batch;
    private final Engine engine;
    private final LoadedCountChains loaded;
    private final Evaluator evaluator;
    private final RateLinks links;
    private final double[] byCoefficients;
    private final ExclusiveAccess access = new ExclusiveAccess("evaluator");

    CountBatchEvaluator(CountBatch batch, Engine engine) {
        this.batch = batch;
        this.engine = CountRouting.settle(engine, batch.chains, batch.bound);
        Backend backend = Backend.named(this.engine.backend()).orElseThrow();
        if (backend.needsBound() && batch.bound == CountChains.UNBOUNDED) {
            throw new IllegalArgumentException("the " + backend.name()
                    + " back end sums only up to a bound. Give the batch's builder one, or use Engine.fastest().");
        }
        byCoefficients = new double[batch.chains.coefficients()];
        links = new RateLinks(batch, backend, engine.threads());
        loaded = backend.load(batch.chains, engine.threads());
        try {
            evaluator = loaded.evaluator(batch.bound, engine.threads());
        } catch (RuntimeException e) {
            loaded.close();
            throw e;
        }
    }

    /** Returns where it computes. */
    public Engine engine() {
        return engine;
    }

    /** Returns the sum of the sites' log-likelihoods, which is −∞ if any site's data are impossible. */
    public double logLikelihood(CountValues values) {
        return access.use(() -> evaluator.logLikelihood(links.link(own(values))));
    }

    /**
     * Returns that sum, and overwrites {@code gradient} with its partial derivative for each entry, the others held
     * still. Impossible sites are left out of the gradient.
     *
     * <p>A rate of exactly 0, or a probability of exactly 0 or 1, counts as fixed, and its derivative is given as 0.
     * That is right for the chain rule wherever the rate is a smooth function of your parameters, since it is then at
     * an extreme. Near those ends, what keeps its accuracy is the derivative times the distance from the end.
     */
    public double logLikelihood(CountValues values, CountValues gradient) {
        if (own(values).equals(own(gradient))) {
            throw new IllegalArgumentException("the gradient needs room of its own");
        }
        return access.use(() -> {
            double[] coefficients = links.link(values);
            try {
                return evaluator.logLikelihood(coefficients, byCoefficients);
            } finally {
                links.pullBack(values, byCoefficients, gradient);
            }
        });
    }

    /** Returns each site's log-likelihood. */
    public double[] siteLogLikelihoods(CountValues values) {
        return access.use(() -> evaluator.chainLogLikelihoods(links.link(own(values))));
    }

    /**
     * Returns abundance given the data, as {@code [site][step]}. An impossible site has no steps.
     *
     * @param level the least probability that each interval holds, such as 0.95
     * @throws IllegalArgumentException if that is not between 0 and 1
     */
    public Abundance[][] abundance(CountValues values, double level) {
        if (!(level > 0 && level < 1)) {
            throw new IllegalArgumentException("the level must be between 0 and 1, not " + level);
        }
        CountObservations data = batch.chains.observations();
        Abundance[] steps = access.use(() -> smooth(links.link(own(values)), (1 - level) / 2));
        return IntStream.range(0, data.chains())
                .mapToObj(site -> Arrays.stream(steps, data.firstStep(site), data.firstStep(site + 1))
                        .filter(Objects::nonNull)
                        .toArray(Abundance[]::new))
                .toArray(Abundance[][]::new);
    }

    private Abundance[] smooth(double[] coefficients, double tail) {
        Abundance[] steps = new Abundance[batch.chains.observations().steps()];
        evaluator.smooth(coefficients, new Marginals() {
            @Override
            public void accept(int step, double[] probabilities, int states) {
                accept(step, new ListedDistribution(probabilities, states));
            }

            @Override
            public void accept(int step, StateDistribution given) {
                steps[step] =
                        new Abundance(given.mean(), given.variance(), given.quantile(tail), given.quantile(1 - tail));
            }
        });
        return steps;
    }

    private CountValues own(CountValues values) {
        if (!values.batch.equals(batch)) {
            throw new IllegalArgumentException("these values belong to another batch");
        }
        return values;
    }

    /**
     * Waits for any evaluation in hand, ends its threads and frees any device memory. Closing it again does nothing.
     */
    @Override
    public void close() {
        access.close(() -> {
            try (links;
                    loaded) {
                evaluator.close();
            }
        });
    }
}
