package org.muster.simd.count;

import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.HeapEstimate;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.count.ThreadedEvaluator;
import org.muster.hmm.internal.count.WorkPartition;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.simd.band.BandKernel;
import org.muster.simd.block.CountBlocks;

/** A batch of count chains in the vector back end's layout. Immutable. */
public final class SimdCountChains implements LoadedCountChains {
    /** Roughly the vector operations that a thread must be given to be worth waking. */
    private static final long WORK_FOR_A_THREAD = 200_000;

    private final CountBlocks layout;
    private final BlockCosts costs;
    private final WorkPartition pieces;
    private final int usefulThreads;

    public SimdCountChains(CountChains batch, int threads) {
        layout = new CountBlocks(batch, new ParallelRanges(threads));
        pieces = new WorkPartition(batch, layout.blocks.size(), block -> layout.blocks.get(block).chains);
        costs = BlockCosts.of(batch.transition());
        double work = layout.blocks.stream().mapToDouble(costs::of).sum();
        usefulThreads = Math.clamp((long) (work / WORK_FOR_A_THREAD), 1, Math.max(1, pieces.count()));
    }

    @Override
    public CountEvaluator evaluator(int bound, int threads) {
        int[] states = layout.blocks.stream()
                .mapToInt(block -> costs.statesBeforeLattice(block, bound))
                .toArray();
        return new ThreadedEvaluator(
                pieces, bound, useful(threads), heapEstimate(), () -> new DispatchingKernel(layout, bound, states));
    }

    private int useful(int threads) {
        return Math.min(threads, usefulThreads);
    }

    @Override
    public HeapEstimate heapEstimate() {
        return (_, threads, _) ->
                BandKernel.bytes(pieces.stepsHeld(useful(threads), unit -> layout.blocks.get(unit).steps));
    }
}
