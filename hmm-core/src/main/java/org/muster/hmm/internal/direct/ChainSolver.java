package org.muster.hmm.internal.direct;

import java.util.random.RandomGenerator;

/** Answers each question about one chain on one thread: by scaled passes, or by extended ones where those fail. */
final class ChainSolver {
    /** The values in a stretch of x that is short enough to stay in a core's cache. */
    private static final int STRETCH_VALUES = 1 << 15;

    /** Keeps the checkpoints of a chain of many states smaller than its references. */
    private static final int LEAST_STRETCH = 1 << 10;

    private final DirectChains chains;
    private final Trellis trellis;
    private final ScaledPasses scaled;
    private final ExtendedPasses extended;

    /** The passes that gave the last log-likelihood. */
    private ChainPasses passes;

    /** Keeps the whole of every chain's x if that takes at most {@code room} values, and otherwise stretches of it. */
    ChainSolver(DirectChains chains, StepKernel kernel, int mostSteps, int room) {
        this.chains = chains;
        int stride = kernel.stride(chains.states);
        int stretch = mostSteps <= room / stride
                ? mostSteps
                : Math.min(mostSteps, Math.max(LEAST_STRETCH, STRETCH_VALUES / stride));
        trellis = new Trellis(chains, stride, stretch);
        scaled = new ScaledPasses(trellis, kernel, stretch, mostSteps);
        extended = new ExtendedPasses(trellis);
        passes = scaled;
    }

    /** Sets the arrays that the other methods use. See {@link Trellis} for the last two. */
    void use(double[] values, double[] gradient, double[] sums) {
        trellis.values = values;
        trellis.gradient = gradient;
        trellis.sums = sums;
    }

    private double forward(int chain, ChainPasses chosen) {
        trellis.references = chains.references[chain];
        passes = chosen;
        return chosen.forward();
    }

    /** Returns a chain's log-likelihood, when no gradient is in use. */
    double logLikelihood(int chain) {
        double value = forward(chain, scaled);
        boolean accurate = !Double.isNaN(value) && (scaled.isSafe() || scaled.backward(1, null));
        return accurate ? value : forward(chain, extended);
    }

    /**
     * Records the derivatives of a chain's weighted log-likelihood, and returns it unweighted, or 0 if it has no weight.
     * Returns NaN if it has spoilt the sums, and must be asked again for extended passes.
     */
    double differentiate(int chain, boolean extend) {
        double weight = chains.weights[chain];
        trellis.references = chains.references[chain];
        double value = weight == 0 ? 0 : forward(chain, extend ? extended : scaled);
        if (Double.isNaN(value)) {
            value = forward(chain, extended);
        }
        if (weight == 0 || value == Double.NEGATIVE_INFINITY) {
            trellis.recordZeros();
            return value;
        }
        return passes.backward(weight, null) ? value : Double.NaN;
    }

    /** Returns each step's distribution given all the observations, or no steps if the chain is impossible. */
    double[][] smoothed(int chain) {
        double[][] smoothed = new double[chains.steps(chain)][chains.states];
        if (!Double.isNaN(forward(chain, scaled)) && scaled.backward(1, smoothed)) {
            return smoothed;
        }
        if (forward(chain, extended) == Double.NEGATIVE_INFINITY) {
            return new double[0][];
        }
        extended.backward(1, smoothed);
        return smoothed;
    }

    /** Returns each step's distribution given the observations so far, or no steps if the chain is impossible. */
    double[][] filtered(int chain) {
        // The backward pass cannot vouch for a state that was likely for a while and then ruled out.
        boolean safe = !Double.isNaN(forward(chain, scaled)) && scaled.isSafe();
        if (!safe && forward(chain, extended) == Double.NEGATIVE_INFINITY) {
            return new double[0][];
        }
        double[][] filtered = new double[chains.steps(chain)][chains.states];
        for (int step = 0; step < filtered.length; step++) {
            passes.filter(step, ChainPasses.ANY_STATE, filtered[step]);
        }
        return filtered;
    }

    /** Draws a path backwards from its posterior, or returns no steps if the chain is impossible. */
    int[] draw(int chain, RandomGenerator random) {
        if (logLikelihood(chain) == Double.NEGATIVE_INFINITY) {
            return new int[0];
        }
        int[] path = new int[chains.steps(chain)];
        double[] distribution = new double[chains.states];
        for (int step = path.length - 1, state = ChainPasses.ANY_STATE; step >= 0; step--) {
            passes.filter(step, state, distribution);
            state = quantile(distribution, random.nextDouble());
            path[step] = state;
        }
        return path;
    }

    /** Never returns a state of probability 0, even if rounding leaves the total below the level. */
    private static int quantile(double[] distribution, double level) {
        int state = 0;
        double below = 0;
        for (int i = 0; i < distribution.length && below <= level; i++) {
            state = distribution[i] > 0 ? i : state;
            below += distribution[i];
        }
        return state;
    }
}
