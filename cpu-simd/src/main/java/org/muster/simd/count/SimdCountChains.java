package org.muster.simd.count;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.HeapEstimate;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.count.ThreadedEvaluator;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.count.WorkPartition;
import org.muster.hmm.internal.evaluation.Memory;
import org.muster.simd.lanes.Lanes;

/** A batch of count chains, sorted so that like chains share a vector, and cut into blocks. Immutable. */
public final class SimdCountChains implements LoadedCountChains {
    /** Roughly the vector operations that a thread must be given to be worth waking. */
    private static final long WORK_FOR_A_THREAD = 100_000;

    final CountChains batch;
    final List<CountBlock> blocks;
    final int mostSteps;
    final int mostVisits;
    final boolean sharesTransition;
    private final WorkPartition pieces;
    private final int usefulThreads;

    public SimdCountChains(CountChains batch) {
        this.batch = batch;
        sharesTransition = SharedTransition.describes(batch.transition());
        CountObservations data = batch.observations();
        // A block has a count for each visit, and two more numbers for each step.
        Memory.require(
                (data.visits() + 2.0 * data.steps()) * Double.BYTES,
                () -> "Laying out the counts for the simd back end",
                "use fewer sites or periods");
        LogFactorials factorials = new LogFactorials(
                IntStream.range(0, data.visits()).map(data::count).max().orElse(0));
        int[] order = order(data);
        mostSteps = order.length == 0 ? 1 : data.length(order[0]);
        double[] zeros = Lanes.rows(mostSteps);
        List<CountBlock> blocks = new ArrayList<>();
        for (int first = 0, end = 0; first < order.length; first = end) {
            while (end < Math.min(order.length, first + WIDTH)
                    && data.length(order[end]) == data.length(order[first])) {
                end++;
            }
            blocks.add(new CountBlock(batch, Arrays.copyOfRange(order, first, end), factorials, zeros));
        }
        this.blocks = List.copyOf(blocks);
        mostVisits = blocks.stream().mapToInt(CountBlock::visits).max().orElse(0);
        pieces = new WorkPartition(batch, blocks.size(), block -> blocks.get(block).chains);
        usefulThreads = Math.clamp(work() / WORK_FOR_A_THREAD, 1, Math.max(1, pieces.count()));
    }

    /** Orders chains by length and then by the size of their counts, since a block costs what its largest lane does. */
    private static int[] order(CountObservations data) {
        int[] order = IntStream.range(0, data.chains()).toArray();
        order = sort(order, chain -> {
            long sum = 0;
            for (int step = data.firstStep(chain); step < data.firstStep(chain + 1); step++) {
                sum += data.floor(step);
            }
            return (int) Math.min(sum, Integer.MAX_VALUE);
        });
        return sort(order, data::length);
    }

    /** Sorts by descending key, stably and without boxing. The costliest come first, so threads finish together. */
    private static int[] sort(int[] chains, IntUnaryOperator key) {
        long[] keyed = new long[chains.length];
        Arrays.setAll(keyed, i -> ((long) -key.applyAsInt(chains[i]) << 32) | i);
        Arrays.sort(keyed);
        int[] sorted = new int[chains.length];
        Arrays.setAll(sorted, i -> chains[(int) keyed[i]]);
        return sorted;
    }

    /** Guesses the vector operations of an evaluation. A band reaches some way above its counts. */
    private long work() {
        boolean thins = batch.transition() instanceof Transition.Constant
                || batch.transition() instanceof Transition.Stationary;
        long squares = blocks.stream()
                .flatMapToInt(block -> Arrays.stream(block.highestFloors))
                .mapToLong(floor -> (floor + 16L) * (floor + 16L))
                .sum();
        return thins ? squares : 10 * squares;
    }

    @Override
    public CountEvaluator evaluator(int bound, int threads) {
        StateTables states = new StateTables(bound);
        return new ThreadedEvaluator(
                pieces, bound, useful(threads), heapEstimate(), () -> new CountBlockKernel(this, states));
    }

    private int useful(int threads) {
        return Math.min(threads, usefulThreads);
    }

    @Override
    public HeapEstimate heapEstimate() {
        return (bound, threads, backward) -> {
            IntUnaryOperator kept = unit -> CountBlockKernel.stepsKept(blocks.get(unit).steps, backward);
            return CountForwardBackward.bytes(bound + 1, useful(threads), pieces.stepsHeld(useful(threads), kept));
        };
    }
}
