package org.muster.inference;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.muster.hmm.Density;
import org.muster.hmm.Objective;
import org.muster.inference.internal.ResourceCheck;
import org.muster.inference.internal.mcmc.Algorithm;
import org.muster.inference.internal.mcmc.ChainRunner;
import org.muster.inference.internal.mcmc.MassMatrix;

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

    /** Only a fresh copy is ever changed, which the final field of a new sampler then publishes safely. */
    private static final class Options implements Cloneable {
        int chains = 4;
        int draws = 1000;
        OptionalInt warmup = OptionalInt.empty();
        long seed = 1;
        Metric metric = Metric.AUTO;
        double targetAcceptance = 0.8;
        int maxDepth = 10;

        Sampler with(Consumer<Options> change) {
            try {
                var copy = (Options) clone();
                change.accept(copy);
                return new Sampler(copy);
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private final Options options;

    private Sampler(Options options) {
        this.options = options;
    }

    /** Returns the no-U-turn sampler: 4 chains of 1,000 draws, seed 1, a target acceptance of 0.8 and a depth of 10. */
    public static Sampler nuts() {
        return new Sampler(new Options());
    }

    /** Returns random-walk Metropolis: 4 chains of 1,000 draws, seed 1 and a target acceptance of 0.25. */
    public static Sampler metropolis() {
        return new Options().with(copy -> copy.maxDepth = 0).targetAcceptance(0.25);
    }

    /** Sets the number of chains, which is at least 1. */
    public Sampler chains(int chains) {
        require(chains >= 1, "The number of chains must be at least 1", chains);
        return options.with(copy -> copy.chains = chains);
    }

    /** Returns the number of chains. */
    public int chains() {
        return options.chains;
    }

    /** Sets how many draws each chain keeps, from 1 to 10,000,000. */
    public Sampler draws(int draws) {
        require(draws >= 1, "The number of draws must be at least 1", draws);
        require(draws <= LONGEST_CHAIN, "The number of draws must be at most " + LONGEST_CHAIN, draws);
        return options.with(copy -> copy.draws = draws);
    }

    /** Returns how many draws each chain keeps. */
    public int draws() {
        return options.draws;
    }

    /** Sets the iterations that each chain spends on tuning, by default few if the posterior is near normal. */
    public Sampler warmup(int iterations) {
        require(iterations >= 0, "The warm-up must be 0 iterations or more", iterations);
        require(
                iterations <= LONGEST_CHAIN,
                "The warm-up must be at most " + LONGEST_CHAIN + " iterations",
                iterations);
        return options.with(copy -> copy.warmup = OptionalInt.of(iterations));
    }

    /** Returns the iterations of warm-up, unless each run chooses them. */
    public OptionalInt warmup() {
        return options.warmup;
    }

    /** Sets the seed. */
    public Sampler seed(long seed) {
        return options.with(copy -> copy.seed = seed);
    }

    /** Returns the seed. */
    public long seed() {
        return options.seed;
    }

    /** Sets the shape of the metric. */
    public Sampler metric(Metric metric) {
        return options.with(copy -> copy.metric = metric);
    }

    /** Returns the shape of the metric. */
    public Metric metric() {
        return options.metric;
    }

    /**
     * Sets the mean acceptance at which warm-up aims, between 0 and 1. A higher one gives shorter steps, and fewer
     * divergences.
     */
    public Sampler targetAcceptance(double target) {
        require(target > 0 && target < 1, "The target acceptance must be above 0 and below 1", target);
        return options.with(copy -> copy.targetAcceptance = target);
    }

    /** Returns the mean acceptance at which warm-up aims. */
    public double targetAcceptance() {
        return options.targetAcceptance;
    }

    /** Sets how often NUTS may double a trajectory, from 1 to 30. Metropolis refuses this option. */
    public Sampler maxDepth(int depth) {
        if (Algorithm.of(this) != Algorithm.NUTS) {
            throw new IllegalArgumentException("Metropolis builds no trees, so it takes no maximum depth.");
        }
        require(depth >= 1 && depth <= MAX_DEPTH, "The maximum depth must be from 1 to " + MAX_DEPTH, depth);
        return options.with(copy -> copy.maxDepth = depth);
    }

    /** Returns how often NUTS may double a trajectory, or 0 for Metropolis. */
    public int maxDepth() {
        return options.maxDepth;
    }

    @Override
    public String toString() {
        return Algorithm.of(this) + ": " + chains() + " chains of " + draws() + " draws, seed " + seed();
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
        if (MassMatrix.isDense(metric(), dimension) && dimension > LARGEST_DENSE) {
            throw new ImpossibleStartException("A dense metric is too slow for " + dimension
                    + " coefficients; it takes up to " + LARGEST_DENSE + ". Use a diagonal one.");
        }
        long held = earlier.stream().mapToLong(List::size).sum();
        var given = new ChainRunner(this, objective, listener);
        ResourceCheck.checkSampling(this, dimension, given.quantities().size(), given.threads(), held);
        Objective checked = CallerChecks.forSampler(objective, Algorithm.of(this) == Algorithm.NUTS);
        var runner = new ChainRunner(this, checked, listener);
        return new Draws(runner, runner.run(checkpoints, earlier).orElseThrow(ImpossibleStartException::new));
    }

    private static void require(boolean condition, String rule, Number given) {
        if (!condition) {
            throw new IllegalArgumentException(rule + ", not " + given + ".");
        }
    }
}
