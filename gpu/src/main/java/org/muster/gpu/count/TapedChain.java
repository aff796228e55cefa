package org.muster.gpu.count;

import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.scalar.FilteredDistributions;

/**
 * One chain's distributions, on a copy of a tape, which holds nothing below the least that the data allow.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TapedChain(CountObservations data, int number, LaunchBatch launch, int chainOfPiece, double[] tape)
        implements FilteredDistributions {
    @Override
    public int from(int t) {
        return data.floor(data.firstStep(number) + t);
    }

    @Override
    public int to(int t) {
        return launch.shape().states();
    }

    @Override
    public double probability(int t, int state) {
        return state < from(t) ? 0 : tape[launch.place(chainOfPiece, t, state)];
    }
}
