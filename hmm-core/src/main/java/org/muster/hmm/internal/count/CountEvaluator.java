package org.muster.hmm.internal.count;

import org.muster.hmm.internal.evaluation.Evaluator;
import org.muster.hmm.internal.evaluation.UniformStreams;

/** An evaluator of count chains, which can also draw their paths. */
public interface CountEvaluator extends Evaluator {
    /** Overwrites {@code paths} with a draw of each chain's states and survivors, given all its data. */
    void draw(double[] coefficients, UniformStreams streams, StatePaths paths);

    /** Returns each chain's own gradient, from one backward pass. That of an impossible chain means nothing. */
    double[][] chainGradients(double[] coefficients);
}
