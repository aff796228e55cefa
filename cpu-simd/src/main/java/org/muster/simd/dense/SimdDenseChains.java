package org.muster.simd.dense;

import java.util.List;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.dense.Slice;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.hmm.internal.sliced.SlicedEvaluator;

/** A batch of dense chains, cut into slices that are each laid out by lane. Immutable. */
public final class SimdDenseChains implements LoadedDenseChains {
    private final DenseChains whole;
    private final boolean checked;
    private final List<Slice> slices;
    private final List<SliceLayout> layouts;

    /**
     * Lays a batch out.
     *
     * @param checked whether to give a log-likelihood of NaN wherever a state may have been lost to underflow. Each step
     *     must then have at most two links, whose entries are the coefficients.
     */
    public SimdDenseChains(DenseChains whole, boolean checked, ParallelRanges parallel) {
        this.checked = checked;
        this.whole = whole;
        slices = Slice.cut(whole, parallel);
        List<SparseProducts> patterns = whole.matrices().patterns().stream()
                .map(pattern -> new SparseProducts(pattern, whole.states()))
                .toList();
        SliceLayout[] laidOut = new SliceLayout[slices.size()];
        parallel.forEach(laidOut.length, Slice.WORTH_A_THREAD, (from, to) -> {
            for (int i = from; i < to; i++) {
                laidOut[i] = new SliceLayout(slices.get(i), patterns);
            }
        });
        layouts = List.of(laidOut);
    }

    @Override
    public DenseEvaluator evaluator(int threads) {
        return new SlicedEvaluator(whole, slices, threads, () -> new DenseSliceKernel(slices, layouts, checked));
    }
}
