package org.muster.inference;

import java.util.List;
import java.util.OptionalInt;
import org.muster.hmm.Density;
import org.muster.hmm.Objective;
import org.muster.inference.internal.ResourceCheck;
import org.muster.inference.internal.mcmc.ChainRunner;
import org.muster.inference.internal.mcmc.NormalApproximation;
import org.muster.inference.internal.mcmc.SamplerSettings;
import org.muster.inference.internal.mcmc.SamplerSettings.Algorithm;
import org.muster.inference.internal.mcmc.SavedChains;

/**
 * Draws from the distribution whose log density is an objective, by Markov chain Monte Carlo. Immutable: each option
 * returns a new sampler, or throws an {@link IllegalArgumentException} whose message is ready to show to a user.
 *
 * <p>The chains of a {@link Density} run in parallel, and report its quantities. Those of any other objective run one
 * at a time, though not on the caller's thread, and report its coefficients; {@link Density#ofThreadSafe} lets them run
 * in parallel. The same seed gives the same draws on any number of threads.
 *
 * <p>A run raises the objective's {@linkplain Objective#truncation() bound} as far as the posterior needs, and leaves
 * it there.
 */
public final class Sampler {
    /** The shape of the covariance that warm-up learns, by which steps are scaled. */
    public enum Metric {
        /** Dense up to 200 coefficients, and diagonal beyond. */
        AUTO,

        /** A variance for each coefficient. */
        DIAGONAL,

        /** Correlations too, for up to 1,000 coefficients. A step's cost grows with the square of their number. */
        DENSE
    }

    /** A tree this deep takes a billion gradients. */
    private static final int MAX_DEPTH = 30;

    private static final int LARGEST_DENSE = 1000;

    /** The most draws, and the most iterations of warm-up, in one chain. */
    private static final int LONGEST_CHAIN = 10_000_000;

    private final Algorithm algorithm;
    private final int chains;
    private final int draws;
    private final OptionalInt warmup;
    private final long seed;
    private final Metric metric;
    private final double targetAcceptance;
    private final int maxDepth;

    private Sampler(
            Algorithm algorithm,
            int chains,
            int draws,
            OptionalInt warmup,
            long seed,
            Metric metric,
            double targetAcceptance,
            int maxDepth) {
        this.algorithm = algorithm;
        this.chains = chains;
        this.draws = draws;
        this.warmup = warmup;
        this.seed = seed;
        this.metric = metric;
        this.targetAcceptance = targetAcceptance;
        this.maxDepth = maxDepth;
    }

    /** Returns the no-U-turn sampler: 4 chains of 1,000 draws, seed 1, a target acceptance of 0.8 and a depth of 10. */
    public static Sampler nuts() {
        return new Sampler(Algorithm.NUTS, 4, 1000, OptionalInt.empty(), 1, Metric.AUTO, 0.8, 10);
    }

    /** Returns random-walk Metropolis: 4 chains of 1,000 draws, seed 1 and a target acceptance of 0.25. */
    public static Sampler metropolis() {
        return new Sampler(Algorithm.METROPOLIS, 4, 1000, OptionalInt.empty(), 1, Metric.AUTO, 0.25, 0);
    }

    /** Sets the number of chains, which is at least 1. */
    public Sampler chains(int chains) {
        require(chains >= 1, "The number of chains must be at least 1, not " + chains + ".");
        return new Sampler(algorithm, chains, draws, warmup, seed, metric, targetAcceptance, maxDepth);
    }

    /** Returns the number of chains. */
    public int chains() {
        return chains;
    }

    /** Sets how many draws each chain keeps, from 1 to 10,000,000. */
    public Sampler draws(int draws) {
        require(draws >= 1, "The number of draws must be at least 1, not " + draws + ".");
        require(
                draws <= LONGEST_CHAIN,
                "The number of draws must be at most " + LONGEST_CHAIN + ", not " + draws + ".");
        return new Sampler(algorithm, chains, draws, warmup, seed, metric, targetAcceptance, maxDepth);
    }

    /** Returns how many draws each chain keeps. */
    public int draws() {
        return draws;
    }

    /**
     * Sets the iterations that each chain spends on tuning. By default they are few if the posterior is near normal.
     */
    public Sampler warmup(int iterations) {
        require(iterations >= 0, "The warm-up must be 0 iterations or more, not " + iterations + ".");
        require(
                iterations <= LONGEST_CHAIN,
                "The warm-up must be at most " + LONGEST_CHAIN + " iterations, not " + iterations + ".");
        return new Sampler(
                algorithm, chains, draws, OptionalInt.of(iterations), seed, metric, targetAcceptance, maxDepth);
    }

    /** Returns the iterations of warm-up, unless each run chooses them. */
    public OptionalInt warmup() {
        return warmup;
    }

    /** Sets the seed. */
    public Sampler seed(long seed) {
        return new Sampler(algorithm, chains, draws, warmup, seed, metric, targetAcceptance, maxDepth);
    }

    /** Returns the seed. */
    public long seed() {
        return seed;
    }

    /** Sets the shape of the metric. */
    public Sampler metric(Metric metric) {
        return new Sampler(algorithm, chains, draws, warmup, seed, metric, targetAcceptance, maxDepth);
    }

    /** Returns the shape of the metric. */
    public Metric metric() {
        return metric;
    }

    /**
     * Sets the mean acceptance at which warm-up aims, between 0 and 1. A higher one gives shorter steps, and fewer
     * divergences.
     */
    public Sampler targetAcceptance(double target) {
        require(target > 0 && target < 1, "The target acceptance must be above 0 and below 1, not " + target + ".");
        return new Sampler(algorithm, chains, draws, warmup, seed, metric, target, maxDepth);
    }

    /** Returns the mean acceptance at which warm-up aims. */
    public double targetAcceptance() {
        return targetAcceptance;
    }

    /** Sets how often NUTS may double a trajectory, from 1 to 30. Metropolis refuses this option. */
    public Sampler maxDepth(int depth) {
        require(algorithm == Algorithm.NUTS, "Metropolis builds no trees, so it takes no maximum depth.");
        require(
                depth >= 1 && depth <= MAX_DEPTH,
                "The maximum depth must be from 1 to " + MAX_DEPTH + ", not " + depth + ".");
        return new Sampler(algorithm, chains, draws, warmup, seed, metric, targetAcceptance, depth);
    }

    /** Returns how often NUTS may double a trajectory, or 0 for Metropolis. */
    public int maxDepth() {
        return maxDepth;
    }

    @Override
    public String toString() {
        return algorithm + ": " + chains + " chains of " + draws + " draws, seed " + seed;
    }

    /**
     * Samples the objective.
     *
     * @throws ImpossibleStartException if the objective is not finite at any of its starts, has no coefficient, or has
     *     too many for a dense metric
     * @throws org.muster.hmm.TooLargeException if the draws are too many to keep
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then remains
     */
    public Draws sample(Objective objective) {
        return sample(objective, new SamplingListener() {});
    }

    /** Samples the objective as {@link #sample(Objective)} does, telling a listener on the way. */
    public Draws sample(Objective objective, SamplingListener listener) {
        return resume(objective, listener, List.of(), List.of());
    }

    /**
     * Goes on with a run of this sampler on the same objective, to the very draws that it would have given unbroken.
     *
     * @param checkpoints at most one for each chain; a chain without one starts again
     * @param earlier the draws so far, by chain; any beyond a chain's checkpoint are ignored, and drawn again
     * @throws IllegalArgumentException if the checkpoints do not fit this sampler, the objective or the draws
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then remains
     */
    public Draws resume(
            Objective objective, SamplingListener listener, List<Checkpoint> checkpoints, List<List<Draw>> earlier) {
        int dimension = objective.names().size();
        if (dimension == 0) {
            throw new ImpossibleStartException("There is nothing to sample: the model has no free coefficient.");
        }
        boolean isDense =
                metric == Metric.DENSE || (metric == Metric.AUTO && dimension <= NormalApproximation.MOST_DENSE);
        if (isDense && dimension > LARGEST_DENSE) {
            throw new ImpossibleStartException("A dense metric is too slow for " + dimension
                    + " coefficients; it takes up to " + LARGEST_DENSE + ". Use a diagonal one.");
        }
        long held = earlier.stream().mapToLong(List::size).sum();
        var settings = new SamplerSettings(algorithm, chains, draws, warmup, seed, isDense, targetAcceptance, maxDepth);
        List<String> names = ChainRunner.quantities(objective);
        int threads = ChainRunner.threads(objective);
        ResourceCheck.checkSampling(settings, dimension, names.size(), threads, held);
        ChainRunner.Result result = new ChainRunner(settings, objective, listener)
                .run(SavedChains.of(settings, objective, checkpoints, earlier))
                .orElseThrow(ImpossibleStartException::new);
        return new Draws(settings, names, result, threads);
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
