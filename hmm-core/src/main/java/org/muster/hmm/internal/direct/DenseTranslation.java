package org.muster.hmm.internal.direct;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseChainsBuilder;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/**
 * Restates direct chains as dense ones, for a back end that runs many chains side by side. The chains keep their
 * numbers, and every value is a coefficient and its own cell.
 */
public final class DenseTranslation {
    private static final int FIRST_CELL = Cells.ONE + 1;

    /** Matrices that have the same entries, and each entry's offset among the values. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Stage(int number, int[] places, int[] offsets) {}

    private final DirectChains chains;
    private final DenseChainsBuilder builder;
    private final Stage initial;
    private final Stage emission;
    private final Map<BitSet, Stage> transitions = new HashMap<>();

    private DenseTranslation(DirectChains chains) {
        this.chains = chains;
        int states = chains.states;
        builder = new DenseChainsBuilder(states);
        int[] row = IntStream.range(0, states).toArray();
        initial = new Stage(builder.stage(false), row, row);
        emission = new Stage(
                builder.stage(true), Arrays.stream(row).map(i -> i * states + i).toArray(), row);
    }

    /** Returns the same chains, whose coefficients are an array of values. */
    public static DenseChains of(DirectChains chains) {
        return new DenseTranslation(chains).translate();
    }

    private DenseChains translate() {
        // A chain of negative weight may equal one of positive weight. An initial matrix of its own keeps them apart.
        int[][] shared = new int[2][chains.sharedRows.length];
        Arrays.stream(shared).forEach(matrices -> Arrays.fill(matrices, -1));
        for (int chain = 0; chain < chains.chains(); chain++) {
            int[] references = chains.references[chain];
            int[] links = new int[references.length];
            for (int k = 0; k < links.length; k++) {
                int reference = references[k];
                int[] known = shared[k == 0 && chains.weights[chain] < 0 ? 1 : 0];
                if (reference < 0 && known[~reference] < 0) {
                    known[~reference] = matrix(k, chains.index(reference));
                }
                links[k] = reference < 0 ? known[~reference] : matrix(k, reference);
            }
            builder.chain(links, chains.weights[chain]);
        }
        int length = chains.length();
        Term identity = new Term(0, IntStream.range(0, length).toArray(), null);
        Cells.Builder cells = new Cells.Builder();
        cells.add(new CellSource.Direct(new Predictor(length, null, List.of(identity))));
        return builder.build(cells.build(), length);
    }

    private int matrix(int place, int index) {
        Stage stage = place == 0
                ? initial
                : place % 2 == 1 ? emission : transitions.computeIfAbsent(chains.knownZeros.at(index), this::stage);
        int matrix = builder.matrix(stage.number);
        int[] cells = new int[stage.offsets.length];
        Arrays.setAll(cells, k -> index == DirectChains.UNOBSERVED ? Cells.ONE : FIRST_CELL + index + stage.offsets[k]);
        builder.set(matrix, stage.places, cells);
        return matrix;
    }

    private Stage stage(BitSet zeros) {
        int[] places = IntStream.range(0, chains.states * chains.states)
                .filter(place -> !zeros.get(place))
                .toArray();
        return new Stage(builder.stage(false), places, places);
    }
}
