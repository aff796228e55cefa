package org.muster.hmm.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.muster.hmm.batch.HmmBatch;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.DenseChainsBuilder;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/** Random batches with every kind of cell, and matrices that are sparse and full, shared and individual. */
public final class RandomDenseBatches {
    private static final int COEFFICIENTS = 10;
    private static final int ROWS = 24;

    private final Random random;
    private final int states;
    private final DenseChainsBuilder builder;
    private final Cells cells;

    private RandomDenseBatches(long seed, int states) {
        this.random = new Random(seed);
        this.states = states;
        cells = cells();
        builder = new DenseChainsBuilder(states);
    }

    /** Returns the sample that a seed gives. */
    public static DenseTestBatch sample(long seed, int states, int size, int mostSteps) {
        return new RandomDenseBatches(seed, states).sample(size, mostSteps);
    }

    private DenseTestBatch sample(int size, int mostSteps) {
        int[] initials = matrices(builder.stage(true), 3, (from, _) -> from == 0);
        int[] sparse = matrices(builder.stage(false), 5, (from, to) -> from == to || random.nextInt(states) == 0);
        int[] full = matrices(builder.stage(false), 2, (_, _) -> true);
        int[] emissions = matrices(builder.stage(true), 4, (from, to) -> from == to && random.nextInt(5) > 0);
        for (int chain = 0; chain < size; chain++) {
            IntList links = new IntList();
            links.add(any(initials));
            for (int step = random.nextInt(mostSteps); step > 0; step--) {
                links.add(any(sparse));
                links.add(random.nextInt(8) == 0 ? full[1] : full[0]);
                links.add(any(emissions));
            }
            if (random.nextInt(4) == 0) {
                links.add(any(sparse));
            }
            builder.chain(links.toArray(), 0.5 * random.nextInt(6));
        }
        return new DenseTestBatch(
                builder.build(cells, COEFFICIENTS),
                random.doubles(COEFFICIENTS, -1, 1).toArray());
    }

    private int any(int[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    private Cells cells() {
        Cells.Builder cells = new Cells.Builder();
        cells.add(new CellSource.Logistic(predictor(0, 0)));
        cells.add(new CellSource.Powered(
                predictor(2, 0), random.doubles(ROWS, 0.3, 3).toArray()));
        cells.add(new CellSource.Softmax(predictor(4, 0), 4));
        cells.add(new CellSource.Direct(predictor(6, 2.5)));
        int last = cells.add(new CellSource.Exponential(logDensities(8))) + ROWS - 1;
        for (int product = 0; product < 40; product++) {
            last = cells.product(2 + random.nextInt(last - 1), 2 + random.nextInt(4 * ROWS));
        }
        return cells.build();
    }

    /**
     * Most cells are near 1, so that none drowns the rest. One is large, one is fixed at 0, and one underflows. They
     * take nothing from the seed, which tests choose for the chains that it makes impossible.
     */
    private static Predictor logDensities(int first) {
        Random own = new Random(0);
        double[] offsets = own.doubles(ROWS, -3, 2).toArray();
        offsets[0] = Math.log(1e6);
        offsets[1] = Double.NEGATIVE_INFINITY;
        offsets[2] = -1e6;
        return new Predictor(ROWS, offsets, terms(first, own));
    }

    private Predictor predictor(int first, double offset) {
        double[] offsets = new double[ROWS];
        Arrays.fill(offsets, offset);
        return new Predictor(ROWS, offsets, terms(first, random));
    }

    private static List<Term> terms(int first, Random random) {
        Term covariate = new Term(first, null, random.doubles(ROWS, -1, 1).toArray());
        Term factor = new Term(first, random.ints(ROWS, -1, 2).toArray(), null);
        return List.of(covariate, factor);
    }

    private int[] matrices(int stage, int count, HmmBatch.Moves has) {
        int[] places = IntStream.range(0, states * states).toArray();
        IntUnaryOperator cell =
                place -> has.allow(place / states, place % states) ? 1 + random.nextInt(cells.size() - 1) : Cells.ZERO;
        int[] matrices = new int[count];
        for (int i = 0; i < count; i++) {
            matrices[i] = builder.matrix(stage);
            builder.set(matrices[i], places, Arrays.stream(places).map(cell).toArray());
        }
        return matrices;
    }
}
