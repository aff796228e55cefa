package org.muster.hmm.internal.bench;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.muster.hmm.internal.check.DenseTestBatch;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseChainsBuilder;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/** Random symbols in chains that share one full transition matrix. Each entry of a matrix is a coefficient. */
final class SimulatedDenseBatch {
    static final int OBSERVATIONS = 20;
    private static final int SYMBOLS = 4;

    private final Random random = new Random(1);
    private final double[] coefficients;
    private final DenseChains chains;
    private int nextCell;

    SimulatedDenseBatch(int states, int size) {
        // The initial row and the transition's rows, and then each symbol's diagonal.
        coefficients = DoubleStream.concat(
                        probabilities((1 + states) * states, states), probabilities(SYMBOLS * states, SYMBOLS))
                .toArray();
        var cells = new Cells.Builder();
        Term identity = new Term(0, IntStream.range(0, coefficients.length).toArray(), null);
        nextCell = cells.add(new CellSource.Direct(new Predictor(coefficients.length, null, List.of(identity))));

        var builder = new DenseChainsBuilder(states);
        int initial = matrix(builder, builder.stage(false), IntStream.range(0, states));
        int transition = matrix(builder, builder.stage(false), IntStream.range(0, states * states));
        int observing = builder.stage(true);
        int[] emissions = new int[SYMBOLS];
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            IntStream diagonal = IntStream.range(0, states).map(state -> state * states + state);
            emissions[symbol] = matrix(builder, observing, diagonal);
        }
        for (int chain = 0; chain < size; chain++) {
            builder.chain(links(initial, transition, emissions), 1);
        }
        chains = builder.build(cells.build(), coefficients.length);
    }

    /** Adds a matrix that has the next cells in these places, and returns its number. */
    private int matrix(DenseChainsBuilder builder, int stage, IntStream places) {
        int[] where = places.toArray();
        int[] cells = IntStream.range(nextCell, nextCell + where.length).toArray();
        nextCell += where.length;
        int matrix = builder.matrix(stage);
        builder.set(matrix, where, cells);
        return matrix;
    }

    /** Returns numbers of which any {@code outcomes} add up to about 1. */
    private DoubleStream probabilities(int count, int outcomes) {
        return random.doubles(count, 0.1 / outcomes, 1.9 / outcomes);
    }

    private int[] links(int initial, int transition, int[] emissions) {
        int[] links = new int[2 * OBSERVATIONS];
        for (int i = 0; i < links.length; i += 2) {
            links[i] = i == 0 ? initial : transition;
            links[i + 1] = emissions[random.nextInt(SYMBOLS)];
        }
        return links;
    }

    TestBatch sample() {
        return new DenseTestBatch(chains, coefficients);
    }
}
