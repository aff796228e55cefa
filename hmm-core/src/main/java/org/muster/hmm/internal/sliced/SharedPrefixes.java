package org.muster.hmm.internal.sliced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.dense.Slice;
import org.muster.hmm.internal.dense.SparsityPattern;
import org.muster.hmm.internal.evaluation.ParallelRanges;

/**
 * A batch that the CPU evaluates as a few {@link PrefixTree}s. With s strata and T occasions, the s² T segments of a
 * model that is constant in time need only s T products with the matrix of moves. Immutable.
 */
public final class SharedPrefixes implements LoadedDenseChains {
    /** The passes over a tree are scalar, so they must save this factor of the multiply-adds to beat a vector kernel. */
    private static final int LEAST_SAVING = 4;

    private static final int LEAST_WORK_OF_A_SLICE = 50_000;
    private static final int MOST_SLICES = 16;

    private final DenseChains whole;
    private final List<Slice> slices;
    private final List<PrefixTree> trees;

    /** Lays a batch out, whether or not that saves work. */
    public SharedPrefixes(DenseChains whole) {
        this.whole = whole;
        int[] sorted = PrefixTree.sorted(whole);
        slices = Slice.of(whole, groups(sorted, cumulativeWork(whole, sorted)), ParallelRanges.SERIAL);
        trees = slices.stream().map(slice -> new PrefixTree(slice.batch())).toList();
    }

    /** Lays a batch out if its matrices are large, and its chains share most of their work. */
    public static Optional<LoadedDenseChains> ifQuicker(DenseChains batch) {
        boolean isQuicker = batch.matrices().patterns().stream().anyMatch(SparsityPattern::isLargeAndFull)
                && LEAST_SAVING * cumulativeWork(batch, PrefixTree.sorted(batch))[batch.chains()]
                        < batch.multiplyAdds();
        return isQuicker ? Optional.of(new SharedPrefixes(batch)) : Optional.empty();
    }

    /** Returns the multiply-adds of the tree of the first so many of the sorted chains. */
    private static long[] cumulativeWork(DenseChains batch, int[] sorted) {
        long[] work = new long[sorted.length + 1];
        for (int i = 0; i < sorted.length; i++) {
            work[i + 1] = work[i];
            for (int link = PrefixTree.shared(batch, sorted, i); link < batch.length(sorted[i]); link++) {
                work[i + 1] +=
                        batch.matrices().pattern(batch.matrix(sorted[i], link)).size();
            }
        }
        return work;
    }

    /** Divides the work equally, into a power of two of parts. */
    private static List<int[]> groups(int[] sorted, long[] work) {
        long total = work[sorted.length];
        int parts = Integer.highestOneBit(Math.clamp(total / LEAST_WORK_OF_A_SLICE, 1, MOST_SLICES));
        List<int[]> groups = new ArrayList<>();
        for (int first = 0, end = 1; end <= sorted.length; end++) {
            if (end == sorted.length || work[end] * parts > total * (groups.size() + 1)) {
                groups.add(Arrays.copyOfRange(sorted, first, end));
                first = end;
            }
        }
        return groups;
    }

    @Override
    public DenseEvaluator evaluator(int threads) {
        TreeKernel kernel = new TreeKernel(trees);
        return new SlicedEvaluator(whole, slices, threads, () -> kernel);
    }
}
