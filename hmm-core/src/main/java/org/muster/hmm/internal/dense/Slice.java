package org.muster.hmm.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import org.muster.hmm.internal.evaluation.ParallelRanges;

/**
 * Some of a batch's chains as a batch of their own, with only the matrices, cells and coefficients that they use.
 *
 * <p>A thread takes a slice from its coefficients to their gradient without meeting any other, and what it touches
 * stays in its cache. The price is that each slice computes for itself the few cells that all of them share. Immutable.
 */
public final class Slice {
    private static final int CHAINS = 512;

    /** Large matrices make a slice's own cells costly, so then there are only about this many slices. */
    private static final int FEW = 16;

    /** Each share of the cutting needs scratch as large as the batch, so there are at most so many. */
    private static final int MOST_SHARES = 8;

    /** The least number of slices that a thread is started to prepare. */
    public static final int WORTH_A_THREAD = ParallelRanges.CHAINS / CHAINS;

    private final DenseChains batch;
    private final BitSet startsShape = new BitSet();

    /** Each chain's and each coefficient's number in the whole batch. */
    private final int[] chains;

    private final int[] coefficients;

    /** Says where slices end. */
    public interface Boundaries {
        /** Returns the end of the slice that starts at a place among the chains, which are sorted longest first. */
        int end(int[] sorted, int first);
    }

    /** Cuts a batch up for a CPU, in a way that depends on nothing but the batch. */
    public static List<Slice> cut(DenseChains whole, ParallelRanges parallel) {
        boolean large = whole.matrices().patterns().stream().anyMatch(SparsityPattern::isLargeAndFull);
        int size = large ? Math.max(CHAINS / 2, Math.ceilDiv(whole.chains(), FEW)) : CHAINS;
        return cut(whole, (sorted, first) -> Math.min(sorted.length, first + size), parallel);
    }

    /** Cuts a batch up where a back end wants. */
    public static List<Slice> cut(DenseChains whole, Boundaries boundaries, ParallelRanges parallel) {
        ChainOrder order = new ChainOrder(whole);
        int[] sorted = order.sorted();
        List<int[]> groups = new ArrayList<>();
        for (int first = 0; first < sorted.length; first += groups.getLast().length) {
            groups.add(Arrays.copyOfRange(sorted, first, boundaries.end(sorted, first)));
        }
        return of(whole, groups, order, parallel);
    }

    /** Returns a slice for each group of chains. */
    public static List<Slice> of(DenseChains whole, List<int[]> groups, ParallelRanges parallel) {
        return of(whole, groups, new ChainOrder(whole), parallel);
    }

    private static List<Slice> of(DenseChains whole, List<int[]> groups, ChainOrder order, ParallelRanges parallel) {
        Slice[] slices = new Slice[groups.size()];
        int share = Math.max(WORTH_A_THREAD, Math.ceilDiv(slices.length, MOST_SHARES));
        parallel.forEach(slices.length, share, (from, to) -> {
            var selector = new ChainSelector(whole);
            var coefficients = new Renumbering(whole.coefficients());
            for (int i = from; i < to; i++) {
                slices[i] = new Slice(whole, groups.get(i), order, selector, coefficients);
            }
        });
        return List.of(slices);
    }

    private Slice(DenseChains whole, int[] chains, ChainOrder order, ChainSelector selector, Renumbering coefficients) {
        this.chains = chains;
        double[] weights = new double[chains.length];
        for (int i = 0; i < chains.length; i++) {
            startsShape.set(i, i == 0 || !order.sameShape(chains[i - 1], chains[i]));
            weights[i] = whole.weight(chains[i]);
        }
        batch = selector.select(chains, weights, coefficients::of, coefficients::size);
        this.coefficients = coefficients.finish();
    }

    /** Returns the largest of some size over the slices, which is what a kernel must have room for. */
    public static int most(List<Slice> slices, ToIntFunction<DenseChains> size) {
        return slices.stream().map(Slice::batch).mapToInt(size).max().orElse(0);
    }

    public DenseChains batch() {
        return batch;
    }

    /** Returns a chain's number in the whole batch. */
    public int wholeChain(int chain) {
        return chains[chain];
    }

    /** Returns a coefficient's number in the whole batch. */
    public int wholeCoefficient(int coefficient) {
        return coefficients[coefficient];
    }

    /** Returns whether a chain differs from the one before it in its links' patterns or its large shared matrices. */
    public boolean startsShape(int chain) {
        return startsShape.get(chain);
    }
}
