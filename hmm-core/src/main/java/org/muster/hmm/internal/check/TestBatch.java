package org.muster.hmm.internal.check;

import java.util.function.Function;
import org.muster.hmm.internal.evaluation.Evaluator;
import org.muster.hmm.internal.spi.Backend;

/** A batch of either family, and a point at which to evaluate it: something to put to more than one back end. */
public sealed interface TestBatch permits CountTestBatch, DenseTestBatch {
    /** Returns the point, which is shared and must not change. */
    double[] coefficients();

    /** Returns the number of steps in all the chains. */
    int steps();

    int states();

    /** Returns how far a back end may be from the scalar one on this family. */
    OutputErrors tolerance();

    /** Loads the batch, gives an evaluator of it to {@code use}, and closes both. */
    <T> T evaluate(Backend backend, int threads, Function<Evaluator, T> use);
}
