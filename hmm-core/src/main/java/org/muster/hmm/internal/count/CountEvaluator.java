package org.muster.hmm.internal.count;

import java.util.Arrays;
import org.muster.hmm.internal.evaluation.Evaluator;
import org.muster.hmm.internal.evaluation.UniformStreams;

/** An evaluator of count chains, which can also draw their paths. */
public interface CountEvaluator extends Evaluator {
    /** Overwrites {@code paths} with a draw of each chain's states and survivors, given all its data. */
    void draw(double[] coefficients, UniformStreams streams, StatePaths paths);

    /**
     * Returns each chain's log-likelihood, and writes a state above which its sum took nothing, so that a bound there
     * would cost it nothing. That is {@link CountChains#UNBOUNDED} where a kernel does not say.
     */
    default double[] chainLogLikelihoods(double[] coefficients, int[] highestStates) {
        Arrays.fill(highestStates, CountChains.UNBOUNDED);
        return chainLogLikelihoods(coefficients);
    }

    /** Returns each chain's own gradient, from one backward pass. That of an impossible chain means nothing. */
    double[][] chainGradients(double[] coefficients);
}
