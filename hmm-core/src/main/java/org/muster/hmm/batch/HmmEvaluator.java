package org.muster.hmm.batch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.direct.DirectChains;
import org.muster.hmm.internal.direct.DirectEvaluator;
import org.muster.hmm.internal.direct.DirectLikelihood;
import org.muster.hmm.internal.direct.TranslatedLikelihood;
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
    /** A device takes a chain's steps one by one, far more slowly than a core, and gains only by taking many chains. */
    private static final int LEAST_CHAINS_FOR_A_DEVICE = 4_096;

    /** Sending a value to a device and fetching its derivative take as long as a core's multiply-adds of this many. */
    private static final int LEAST_REUSE_FOR_A_DEVICE = 200;

    private final Object identity;
    private final int[] merged;
    private final Engine engine;
    private final DirectEvaluator host;
    private final DirectLikelihood likelihood;
    private final ExclusiveAccess access = new ExclusiveAccess("evaluator");

    HmmEvaluator(Object identity, DirectChains chains, int[] merged, Engine engine) {
        this.identity = identity;
        this.merged = merged;
        this.engine = engine.forWork(workForDevice(chains));
        Backend backend = Backend.named(this.engine.backend()).orElseThrow();
        host = new DirectEvaluator(chains, () -> backend.stepKernel(chains), engine.threads());
        likelihood = backend.loadSideBySide(chains)
                .<DirectLikelihood>map(loaded -> new TranslatedLikelihood(loaded, host, engine.threads()))
                .orElse(host);
    }

    /** Returns the multiply-adds that a device could take over with any gain. */
    static double workForDevice(DirectChains chains) {
        boolean suits = chains.parallelism() >= LEAST_CHAINS_FOR_A_DEVICE && chains.reuse() >= LEAST_REUSE_FOR_A_DEVICE;
        return suits ? chains.work() : 0;
    }

    /** Returns where it computes. */
    public Engine engine() {
        return engine;
    }

    /**
     * Returns the weighted sum of the chains' log-likelihoods, which is −∞ if a chain with any weight, of either sign,
     * is impossible.
     */
    public double logLikelihood(HmmValues values) {
        return access.use(() -> likelihood.logLikelihood(own(values).values));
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
        return access.use(
                () -> likelihood.logLikelihood(own(values).values, own(gradient).overwrite()));
    }

    /** Returns each chain's log-likelihood, without its weight. */
    public double[] chainLogLikelihoods(HmmValues values) {
        double[] each = access.use(() -> likelihood.chainLogLikelihoods(own(values).values));
        return Arrays.stream(merged).mapToDouble(chain -> each[chain]).toArray();
    }

    /**
     * Returns each state's probability given all of its chain's data, as {@code [chain][step][state]}. An impossible
     * chain has no steps.
     */
    public double[][][] stateProbabilities(HmmValues values) {
        return unmerge(access.use(() -> host.smoothed(own(values).values)), HmmEvaluator::copy);
    }

    /**
     * Returns each state's probability given its chain's data up to and including that step, as {@code
     * [chain][step][state]}. An impossible chain has no steps.
     */
    public double[][][] filteredProbabilities(HmmValues values) {
        return unmerge(access.use(() -> host.filtered(own(values).values)), HmmEvaluator::copy);
    }

    /**
     * Returns each chain's likeliest sequence of states, as {@code [chain][step]}. An impossible chain has no steps.
     */
    public int[][] likeliestPaths(HmmValues values) {
        return unmerge(access.use(() -> host.likeliestPaths(own(values).values)), int[]::clone);
    }

    /**
     * Draws a sequence of states for each chain given all of its data, as {@code [chain][step]}. The chains' draws are
     * independent, even if their data are the same, and a seed always gives the same ones. Weights play no part. An
     * impossible chain has no steps.
     */
    public int[][] drawPaths(HmmValues values, long seed) {
        return access.use(() -> host.drawPaths(own(values).values, merged, seed));
    }

    /** Returns a result for each of the caller's chains, with copies for those that were merged. */
    private <T> T[] unmerge(T[] distinct, UnaryOperator<T> copy) {
        T[] each = Arrays.copyOf(distinct, merged.length);
        BitSet taken = new BitSet();
        for (int chain = 0; chain < merged.length; chain++) {
            each[chain] = taken.get(merged[chain]) ? copy.apply(distinct[merged[chain]]) : distinct[merged[chain]];
            taken.set(merged[chain]);
        }
        return each;
    }

    private static double[][] copy(double[][] steps) {
        return Arrays.stream(steps).map(double[]::clone).toArray(double[][]::new);
    }

    private HmmValues own(HmmValues values) {
        if (!values.owner.equals(identity)) {
            throw new IllegalArgumentException("these values belong to another batch");
        }
        return values;
    }

    /**
     * Waits for any evaluation in hand, ends its threads and frees any device memory. Closing it again does nothing.
     */
    @Override
    public void close() {
        access.close(likelihood::close);
    }
}
