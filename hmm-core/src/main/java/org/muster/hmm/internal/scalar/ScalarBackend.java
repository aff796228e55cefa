package org.muster.hmm.internal.scalar;

import java.util.List;
import java.util.Optional;
import org.muster.hmm.internal.adaptive.AdaptiveCountKernel;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.HeapEstimate;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.count.ThreadedEvaluator;
import org.muster.hmm.internal.count.WorkPartition;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.dense.Slice;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.hmm.internal.sliced.SlicedEvaluator;
import org.muster.hmm.internal.spi.Backend;
import org.muster.hmm.internal.spi.PeakRate;
import org.muster.hmm.internal.summation.ArrayMath;

/** The reference back end: the textbook algorithm, a chain at a time, on any JVM. */
public final class ScalarBackend implements Backend {
    /** Up to this bound, counts are summed over every state. Beyond it they take the adaptive kernel. */
    private static final int LARGEST_FULL_SUM = 400;

    /** For the service loader. */
    public ScalarBackend() {}

    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public int speed() {
        return 0;
    }

    @Override
    public Optional<String> obstacle() {
        return Optional.empty();
    }

    @Override
    public String device() {
        return "CPU, no vectors";
    }

    @Override
    public double peak(int threads) {
        return PeakRate.rate(threads, ScalarPeak::multiplyAdds);
    }

    @Override
    public LoadedDenseChains load(DenseChains chains) {
        List<Slice> slices = Slice.cut(chains, ParallelRanges.SERIAL);
        return threads -> new SlicedEvaluator(chains, slices, threads, () -> new ScalarDenseKernel(slices));
    }

    @Override
    public LoadedCountChains load(CountChains chains) {
        return new Counts(
                chains, new WorkPartition(chains, chains.observations().chains(), chain -> new int[] {chain}));
    }

    private record Counts(CountChains chains, WorkPartition pieces) implements LoadedCountChains {
        @Override
        public CountEvaluator evaluator(int bound, int threads) {
            return new ThreadedEvaluator(
                    pieces,
                    bound,
                    threads,
                    heapEstimate(),
                    () -> bound <= LARGEST_FULL_SUM
                            ? new ScalarCountKernel(chains, bound)
                            : new AdaptiveCountKernel(chains, bound, new ArrayMath()));
        }

        /** A full sum keeps every step's φ, whether or not it looks back. The adaptive kernel keeps about as much. */
        @Override
        public HeapEstimate heapEstimate() {
            return (bound, threads, _) -> (Math.min(bound, LARGEST_FULL_SUM) + 1.0)
                    * Double.BYTES
                    * pieces.stepsHeld(threads, chains.observations()::length);
        }
    }
}
