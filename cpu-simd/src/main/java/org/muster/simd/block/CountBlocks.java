package org.muster.simd.block;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.evaluation.Memory;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.simd.lanes.Lanes;

/** A batch of count chains, sorted so that like chains share a vector, and cut into blocks. Immutable. */
public final class CountBlocks {
    public final CountChains batch;
    public final List<CountBlock> blocks;
    public final int mostSteps;
    public final int mostVisits;

    public CountBlocks(CountChains batch, ParallelRanges parallel) {
        this.batch = batch;
        CountObservations data = batch.observations();
        // A block has a count for each visit, and two more numbers for each step.
        Memory.require(
                (data.visits() + 2.0 * data.steps()) * Double.BYTES,
                () -> "Laying out the counts for the simd back end",
                "use fewer sites or periods");
        int[] order = order(data, parallel);
        mostSteps = order.length == 0 ? 1 : data.length(order[0]);
        double[] zeros = Lanes.rows(mostSteps);
        List<int[]> chains = cut(order, data);
        CountBlock[] laidOut = new CountBlock[chains.size()];
        parallel.forEach(laidOut.length, ParallelRanges.CHAINS / WIDTH, (from, to) -> {
            for (int block = from; block < to; block++) {
                laidOut[block] = new CountBlock(batch, chains.get(block), zeros);
            }
        });
        blocks = List.of(laidOut);
        mostVisits = blocks.stream().mapToInt(CountBlock::visits).max().orElse(0);
    }

    /** Returns the chains of each block, which are consecutive in the order and of one length. */
    private static List<int[]> cut(int[] order, CountObservations data) {
        List<int[]> blocks = new ArrayList<>();
        for (int first = 0, end = 0; first < order.length; first = end) {
            while (end < Math.min(order.length, first + WIDTH)
                    && data.length(order[end]) == data.length(order[first])) {
                end++;
            }
            blocks.add(Arrays.copyOfRange(order, first, end));
        }
        return blocks;
    }

    /** Orders chains by length and then by the size of their counts, since a block costs what its largest lane does. */
    private static int[] order(CountObservations data, ParallelRanges parallel) {
        int[] sizes = new int[data.chains()];
        int[] lengths = new int[data.chains()];
        parallel.forEach(sizes.length, ParallelRanges.CHAINS, (from, to) -> {
            for (int chain = from; chain < to; chain++) {
                sizes[chain] = sumOfFloors(data, chain);
                lengths[chain] = data.length(chain);
            }
        });
        return sort(sort(IntStream.range(0, sizes.length).toArray(), sizes), lengths);
    }

    private static int sumOfFloors(CountObservations data, int chain) {
        long sum = 0;
        for (int step = data.firstStep(chain); step < data.firstStep(chain + 1); step++) {
            sum += data.floor(step);
        }
        return (int) Math.min(sum, Integer.MAX_VALUE);
    }

    /** A radix sort by descending key, which is stable. The costliest come first, so threads finish together. */
    private static int[] sort(int[] chains, int[] keys) {
        int bits = 0;
        for (int key : keys) {
            bits |= key;
        }
        int[] sorted = chains;
        for (int shift = 0; shift < Integer.SIZE && bits >>> shift != 0; shift += Byte.SIZE) {
            sorted = sortByByte(sorted, keys, shift);
        }
        return sorted;
    }

    private static int[] sortByByte(int[] chains, int[] keys, int shift) {
        int[] firsts = new int[(1 << Byte.SIZE) + 1];
        for (int key : keys) {
            firsts[(~key >>> shift & 0xff) + 1]++;
        }
        for (int digit = 1; digit < firsts.length; digit++) {
            firsts[digit] += firsts[digit - 1];
        }
        int[] sorted = new int[chains.length];
        for (int chain : chains) {
            sorted[firsts[~keys[chain] >>> shift & 0xff]++] = chain;
        }
        return sorted;
    }
}
