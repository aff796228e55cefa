package org.muster.hmm.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A batch's chains, cut into <em>segments</em> wherever the state is certain. Immutable.
 *
 * <p>If a matrix M is zero outside column j, then … M N … 1 = (… M 1) (eⱼ N … 1), and each factor is a chain of its
 * own. Long chains that all differ can be made of a few segments, which merge like any other chains. For capture
 * histories the segments' weights are the m-array.
 */
public final class ChainSegments {
    private static final int UNCERTAIN = -1;

    /** As many as a study may have although its chains share them all. */
    private static final int FEW_MATRICES = 5_000;

    final DenseChains whole;

    /** The distinct segments, each weighted by all of its uses. */
    final DenseChains batch;

    /** Each whole chain's segments, in order. */
    private final int[][] segments;

    /** The whole chains that use each segment, once for each use. */
    private final int[][] users;

    /** Loads a batch on a back end: as segments if that saves a third of the work, and otherwise as it stands. */
    public static LoadedDenseChains load(DenseChains whole, Function<DenseChains, LoadedDenseChains> backend) {
        // With so many matrices the chains have their own, and no segments would merge.
        int matrices = whole.matrices().kinds().length;
        if (matrices > whole.firstStep(whole.chains()) / 8 || matrices > Math.max(FEW_MATRICES, whole.chains() / 8)) {
            return backend.apply(whole);
        }
        ChainSegments segments = new ChainSegments(whole);
        return 3 * segments.batch.multiplyAdds() > 2 * whole.multiplyAdds()
                ? backend.apply(whole)
                : segments.load(backend);
    }

    private LoadedDenseChains load(Function<DenseChains, LoadedDenseChains> backend) {
        LoadedDenseChains loaded = backend.apply(batch);
        return new LoadedDenseChains() {
            @Override
            public DenseEvaluator evaluator(int threads) {
                return new SegmentEvaluator(ChainSegments.this, loaded.evaluator(threads));
            }

            @Override
            public void close() {
                loaded.close();
            }
        };
    }

    /** Cuts a batch, whether or not that saves work. */
    public ChainSegments(DenseChains whole) {
        this.whole = whole;
        int[] certain = IntStream.range(0, whole.matrices().kinds().length)
                .map(matrix -> onlyColumn(whole.matrices(), matrix))
                .toArray();
        DistinctChains distinct = new DistinctChains();
        segments = new int[whole.chains()][];
        Arrays.setAll(segments, chain -> cut(chain, certain, distinct));
        batch = distinct.build(
                whole.states(), whole.cells(), withStarts(whole.matrices(), whole.states()), whole.coefficients());
        users = invert(segments, batch.chains());
    }

    private static int onlyColumn(DenseChains.Matrices matrices, int matrix) {
        SparsityPattern pattern = matrices.pattern(matrix);
        int[] columns = IntStream.range(0, pattern.size())
                .filter(k -> matrices.entries()[matrices.firstEntries()[matrix] + k] != Cells.ZERO)
                .map(pattern::column)
                .distinct()
                .limit(2)
                .toArray();
        return columns.length == 1 ? columns[0] : UNCERTAIN;
    }

    /**
     * A cut waits until the segment has a step, so that a start that all chains share is not a segment with all as
     * users.
     */
    private int[] cut(int chain, int[] certain, DistinctChains distinct) {
        IntList found = new IntList();
        IntList segment = new IntList();
        boolean hasStep = false;
        for (int link = 0; link < whole.length(chain); link++) {
            int matrix = whole.matrix(chain, link);
            segment.add(matrix);
            hasStep |= whole.matrices().pattern(matrix).endsStep();
            if (hasStep && certain[matrix] != UNCERTAIN && link + 1 < whole.length(chain)) {
                found.add(distinct.add(segment.toArray(), whole.weight(chain)));
                segment.clear();
                segment.add(certain.length + certain[matrix]);
                hasStep = false;
            }
        }
        found.add(distinct.add(segment.toArray(), whole.weight(chain)));
        return found.toArray();
    }

    /** Returns these matrices, and then one for each state that starts a segment there. */
    private static DenseChains.Matrices withStarts(DenseChains.Matrices matrices, int states) {
        BitSet firstRow = new BitSet();
        firstRow.set(0, states);
        List<SparsityPattern> patterns = new ArrayList<>(matrices.patterns());
        patterns.add(new SparsityPattern(states, firstRow, false));
        int count = matrices.kinds().length;
        int[] kinds = Arrays.copyOf(matrices.kinds(), count + states);
        int[] firstEntries = Arrays.copyOf(matrices.firstEntries(), count + states + 1);
        int[] entries = Arrays.copyOf(matrices.entries(), Math.addExact(firstEntries[count], states * states));
        for (int state = 0; state < states; state++) {
            kinds[count + state] = patterns.size() - 1;
            firstEntries[count + state + 1] = firstEntries[count + state] + states;
            entries[firstEntries[count + state] + state] = Cells.ONE;
        }
        return new DenseChains.Matrices(List.copyOf(patterns), kinds, firstEntries, entries);
    }

    private static int[][] invert(int[][] segments, int count) {
        int[] uses = new int[count];
        Arrays.stream(segments).flatMapToInt(Arrays::stream).forEach(segment -> uses[segment]++);
        int[][] users = Arrays.stream(uses).mapToObj(int[]::new).toArray(int[][]::new);
        for (int chain = segments.length - 1; chain >= 0; chain--) {
            for (int segment : segments[chain]) {
                users[segment][--uses[segment]] = chain;
            }
        }
        return users;
    }

    public DenseChains batch() {
        return batch;
    }

    /** Returns a whole chain's segments, in order. Their steps, end to end, are its own. */
    public IntStream of(int chain) {
        return Arrays.stream(segments[chain]);
    }

    IntStream users(int segment) {
        return Arrays.stream(users[segment]);
    }
}
