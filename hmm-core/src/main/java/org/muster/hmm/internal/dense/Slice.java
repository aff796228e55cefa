package org.muster.hmm.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;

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

    private final DenseChains batch;
    private final BitSet startsShape = new BitSet();

    /** Each chain's and each coefficient's number in the whole batch. */
    final int[] chains;

    final int[] coefficients;

    /** Says where slices end. */
    public interface Boundaries {
        /** Returns the end of the slice that starts at a place among the chains, which are sorted longest first. */
        int end(int[] sorted, int first);
    }

    /** Cuts a batch up for a CPU, in a way that depends on nothing but the batch. */
    public static List<Slice> cut(DenseChains whole) {
        boolean large = whole.matrices().patterns().stream().anyMatch(SparsityPattern::isLargeAndFull);
        int size = large ? Math.max(CHAINS / 2, Math.ceilDiv(whole.chains(), FEW)) : CHAINS;
        return cut(whole, (sorted, first) -> Math.min(sorted.length, first + size));
    }

    /** Cuts a batch up where a back end wants. */
    public static List<Slice> cut(DenseChains whole, Boundaries boundaries) {
        ChainOrder order = new ChainOrder(whole);
        int[] sorted = order.sorted();
        Renumbering matrices = new Renumbering(whole.matrices().kinds().length);
        Renumbering cells = new Renumbering(whole.cells().size());
        Renumbering coefficients = new Renumbering(whole.coefficients());
        List<Slice> slices = new ArrayList<>();
        for (int first = 0; first < sorted.length; first += slices.getLast().chains.length) {
            int[] chains = Arrays.copyOfRange(sorted, first, boundaries.end(sorted, first));
            slices.add(new Slice(whole, chains, order, matrices, cells, coefficients));
        }
        return List.copyOf(slices);
    }

    private Slice(
            DenseChains whole,
            int[] chains,
            ChainOrder order,
            Renumbering matrices,
            Renumbering cells,
            Renumbering coefficients) {
        this.chains = chains;
        int[] firstLinks = new int[chains.length + 1];
        IntList links = new IntList();
        for (int i = 0; i < chains.length; i++) {
            startsShape.set(i, i == 0 || !order.sameShape(chains[i - 1], chains[i]));
            for (int link = 0; link < whole.length(chains[i]); link++) {
                links.add(matrices.of(whole.matrix(chains[i], link)));
            }
            firstLinks[i + 1] = links.size();
        }
        DenseChains.Matrices kept = select(whole.matrices(), matrices.finish());
        Cells table = whole.cells().select(kept.entries(), cells, coefficients::of);
        this.coefficients = coefficients.finish();
        double[] weights = Arrays.stream(chains).mapToDouble(whole::weight).toArray();
        batch = new DenseChains(
                whole.states(), table, kept, firstLinks, links.toArray(), weights, this.coefficients.length);
    }

    static DenseChains.Matrices select(DenseChains.Matrices all, int[] matrices) {
        int[] firstEntries = new int[matrices.length + 1];
        for (int i = 0; i < matrices.length; i++) {
            firstEntries[i + 1] = firstEntries[i] + all.pattern(matrices[i]).size();
        }
        int[] entries = new int[firstEntries[matrices.length]];
        for (int i = 0; i < matrices.length; i++) {
            int from = all.firstEntries()[matrices[i]];
            System.arraycopy(all.entries(), from, entries, firstEntries[i], firstEntries[i + 1] - firstEntries[i]);
        }
        int[] kinds = Arrays.stream(matrices).map(matrix -> all.kinds()[matrix]).toArray();
        return new DenseChains.Matrices(all.patterns(), kinds, firstEntries, entries);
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
