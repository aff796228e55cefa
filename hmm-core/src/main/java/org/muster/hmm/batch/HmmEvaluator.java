package org.muster.hmm.batch;

import java.util.Arrays;
import java.util.Objects;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.evaluation.ExclusiveAccess;
import org.muster.hmm.internal.spi.Backend;

/**
 * A batch loaded into a back end. It holds threads and perhaps device memory, so close it. Its results do not depend on
 * how many threads it uses.
 *
 * <p>It serves one thread at a time. An evaluation throws an {@link IllegalStateException} if another thread's is in
 * hand or this is closed, and an {@link IllegalArgumentException} if the values belong to another batch.
 */
public final class HmmEvaluator implements AutoCloseable {
    private final Object identity;
    private final DenseChains chains;
    private final int[] merged;
    private final Engine engine;
    private final LoadedDenseChains loaded;
    private final DenseEvaluator evaluator;
    private final ExclusiveAccess access = new ExclusiveAccess("evaluator");

    HmmEvaluator(Object identity, DenseChains chains, int[] merged, Engine engine) {
        this.identity = identity;
        this.chains = chains;
        this.merged = merged;
        this.engine = engine.forWork(chains.work());
        loaded = Backend.named(this.engine.backend()).orElseThrow().load(chains);
        try {
            evaluator = loaded.evaluator(engine.threads());
        } catch (RuntimeException e) {
            loaded.close();
            throw e;
        }
    }

    /** Returns where it computes. */
    public Engine engine() {
        return engine;
    }

    /**
     * Returns the weighted sum of the chains' log-likelihoods, which is −∞ if a chain with any weight is impossible.
     */
    public double logLikelihood(HmmValues values) {
        return access.use(() -> evaluator.logLikelihood(own(values)));
    }

    /**
     * Returns that sum, and overwrites {@code gradient} with its partial derivative for each entry, the others held
     * still. An entry times its derivative is the expected number of times that it was used. Impossible chains are
     * left out of the gradient.
     */
    public double logLikelihood(HmmValues values, HmmValues gradient) {
        if (values.equals(gradient)) {
            throw new IllegalArgumentException("the gradient needs room of its own");
        }
        return access.use(() -> {
            Arrays.fill(own(gradient), 0);
            return evaluator.logLikelihood(own(values), own(gradient));
        });
    }

    /** Returns each chain's log-likelihood, without its weight. */
    public double[] chainLogLikelihoods(HmmValues values) {
        double[] each = access.use(() -> evaluator.chainLogLikelihoods(own(values)));
        return Arrays.stream(merged).mapToDouble(chain -> each[chain]).toArray();
    }

    /**
     * Returns each state's probability given all of its chain's data, as {@code [chain][step][state]}. An impossible
     * chain has no steps.
     */
    public double[][][] stateProbabilities(HmmValues values) {
        double[][] steps = access.use(() -> smooth(own(values)));
        return Arrays.stream(merged)
                .mapToObj(chain -> Arrays.stream(steps, chains.firstStep(chain), chains.firstStep(chain + 1))
                        .filter(Objects::nonNull)
                        .map(double[]::clone)
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    private double[][] smooth(double[] values) {
        double[][] steps = new double[chains.firstStep(chains.chains())][];
        evaluator.smooth(values, (step, probabilities, states) -> steps[step] = Arrays.copyOf(probabilities, states));
        return steps;
    }

    /**
     * Returns each chain's likeliest sequence of states, as {@code [chain][step]}. An impossible chain has no steps.
     */
    public int[][] likeliestPaths(HmmValues values) {
        int[] steps = access.use(() -> evaluator.likeliestPaths(own(values)));
        return Arrays.stream(merged)
                .mapToObj(chain -> Arrays.stream(steps, chains.firstStep(chain), chains.firstStep(chain + 1))
                        .filter(state -> state >= 0)
                        .toArray())
                .toArray(int[][]::new);
    }

    private double[] own(HmmValues values) {
        if (!values.owner.equals(identity)) {
            throw new IllegalArgumentException("these values belong to another batch");
        }
        return values.values;
    }

    /**
     * Waits for any evaluation in hand, ends its threads and frees any device memory. Closing it again does nothing.
     */
    @Override
    public void close() {
        access.close(() -> {
            try (loaded) {
                evaluator.close();
            }
        });
    }
}
