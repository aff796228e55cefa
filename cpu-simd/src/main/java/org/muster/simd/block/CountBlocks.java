package org.muster.simd.block;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.evaluation.Memory;
import org.muster.simd.lanes.Lanes;

/** A batch of count chains, sorted so that like chains share a vector, and cut into blocks. Immutable. */
public final class CountBlocks {
    public final CountChains batch;
    public final List<CountBlock> blocks;
    public final int mostSteps;
    public final int mostVisits;

    public CountBlocks(CountChains batch) {
        this.batch = batch;
        CountObservations data = batch.observations();
        // A block has a count for each visit, and two more numbers for each step.
        Memory.require(
                (data.visits() + 2.0 * data.steps()) * Double.BYTES,
                () -> "Laying out the counts for the simd back end",
                "use fewer sites or periods");
        int[] order = order(data);
        mostSteps = order.length == 0 ? 1 : data.length(order[0]);
        double[] zeros = Lanes.rows(mostSteps);
        List<CountBlock> blocks = new ArrayList<>();
        for (int first = 0, end = 0; first < order.length; first = end) {
            while (end < Math.min(order.length, first + WIDTH)
                    && data.length(order[end]) == data.length(order[first])) {
                end++;
            }
            blocks.add(new CountBlock(batch, Arrays.copyOfRange(order, first, end), zeros));
        }
        this.blocks = List.copyOf(blocks);
        mostVisits = blocks.stream().mapToInt(CountBlock::visits).max().orElse(0);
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
}
