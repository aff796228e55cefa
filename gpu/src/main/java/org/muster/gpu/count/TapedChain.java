package org.muster.gpu.count;

import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.scalar.FilteredDistributions;

/**
 * One chain's distributions, on a copy of a tape, which holds nothing below the least that the data allow.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TapedChain(CountChains batch, int number, LaunchBatch launch, int chainOfPiece, double[] tape)
        implements FilteredDistributions {
    @Override
    public int from(int t) {
        return batch.floor(batch.observations().firstStep(number) + t);
    }

    @Override
    public int to(int t) {
        return launch.shape().states();
    }

    @Override
    public double probability(int t, int state) {
        return state < from(t) ? 0 : tape[launch.place(chainOfPiece, t, state)];
    }

    /** Writes a step's probability of every state. */
    void copy(int t, double[] probabilities) {
        int from = from(t);
        for (int state = 0; state < to(t); state++) {
            probabilities[state] = state < from ? 0 : tape[launch.place(chainOfPiece, t, state)];
        }
    }
}
