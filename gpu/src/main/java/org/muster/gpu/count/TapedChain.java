package org.muster.gpu.count;

import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.scalar.FilteredDistributions;

/**
 * One chain's distributions, on a copy of a tape, which holds nothing below the least that the data allow.
 */
final class TapedChain implements FilteredDistributions {
    /** Its number in the batch. */
    final int number;

    private final CountObservations data;
    private final LaunchBatch launchBatch;
    private final int chainOfPiece;
    private final double[] tape;

    TapedChain(DeviceCountChains loaded, LaunchBatch launchBatch, int chainOfPiece, double[] tape) {
        number = loaded.chain(launchBatch.piece().first() + chainOfPiece);
        data = loaded.batch.observations();
        this.launchBatch = launchBatch;
        this.chainOfPiece = chainOfPiece;
        this.tape = tape;
    }

    @Override
    public int from(int t) {
        return data.floor(data.firstStep(number) + t);
    }

    @Override
    public int to(int t) {
        return launchBatch.shape().states();
    }

    @Override
    public double probability(int t, int state) {
        return state < from(t) ? 0 : tape[launchBatch.place(chainOfPiece, t, state)];
    }
}
