package org.muster.hmm.batch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseChainsBuilder;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/** Makes the engine's matrices from a caller's. Every value is a coefficient, and its own cell. */
final class MatrixTranslator {
    private static final int FIRST_CELL = Cells.ONE + 1;

    final DenseChainsBuilder chains;
    private final int states;
    private final int initialStage;
    private final int emissionStage;
    private final int[] firstRow;
    private final int[] diagonal;
    private final int unobserved;
    private final Map<BitSet, Integer> transitionStages = new HashMap<>();

    /** The engine's matrices, by the index of their first value. */
    private final Map<Integer, Integer> known = new HashMap<>();

    MatrixTranslator(int states) {
        this.states = states;
        chains = new DenseChainsBuilder(states);
        initialStage = chains.stage(false);
        emissionStage = chains.stage(true);
        firstRow = IntStream.range(0, states).toArray();
        diagonal =
                IntStream.range(0, states).map(state -> state * states + state).toArray();
        unobserved = diagonal(_ -> Cells.ONE);
    }

    void allow(HmmMatrix transition, HmmBatch.Moves moves) {
        BitSet places = new BitSet();
        IntStream.range(0, states * states)
                .filter(place -> moves.allow(place / states, place % states))
                .forEach(places::set);
        int matrix = chains.matrix(transitionStages.computeIfAbsent(places, _ -> chains.stage(false)));
        setValues(matrix, places.stream().toArray(), transition.first);
        known.put(transition.first, matrix);
    }

    /** Returns the matrix of a transition, or of an initial distribution. */
    int move(HmmMatrix move) {
        return known.computeIfAbsent(move.first, first -> {
            int matrix = chains.matrix(initialStage);
            setValues(matrix, firstRow, first);
            return matrix;
        });
    }

    private void setValues(int matrix, int[] places, int firstValue) {
        IntStream cells = Arrays.stream(places).map(place -> FIRST_CELL + firstValue + place);
        chains.set(matrix, places, cells.toArray());
    }

    int observe(HmmMatrix emission, int symbol) {
        if (symbol == HmmBatch.MISSING) {
            return unobserved;
        }
        boolean byState = emission.kind == HmmMatrix.Kind.EMISSION;
        int symbols = byState ? emission.columns() : emission.rows();
        if (symbol < 0 || symbol >= symbols) {
            throw new IllegalArgumentException(
                    "the symbol " + symbol + " is not from 0 to " + (symbols - 1) + ", nor MISSING");
        }
        IntUnaryOperator index = state -> byState ? emission.index(state, symbol) : emission.index(symbol, state);
        return known.computeIfAbsent(index.applyAsInt(0), _ -> diagonal(state -> FIRST_CELL + index.applyAsInt(state)));
    }

    private int diagonal(IntUnaryOperator cells) {
        int matrix = chains.matrix(emissionStage);
        chains.set(matrix, diagonal, IntStream.range(0, states).map(cells).toArray());
        return matrix;
    }

    DenseChains build(int values) {
        Cells.Builder cells = new Cells.Builder();
        Term identity = new Term(0, IntStream.range(0, values).toArray(), null);
        cells.add(new CellSource.Direct(new Predictor(values, null, List.of(identity))));
        return chains.build(cells.build(), values);
    }
}
