package org.muster.contract.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.muster.hmm.internal.check.DenseTestBatch;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.DenseChainsBuilder;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/**
 * Chains shaped like those of a covariate that drifts over a grid, with their likelihoods worked out in logarithms.
 *
 * <p>All animals share a full matrix. Each has its own row from a capture, diagonal, and column to a capture, which use
 * coefficients of its own. Every entry is an exponential cell, and the tails of the bells underflow.
 */
final class DriftingChains {
    private static final int TERMS = 6;
    private static final int SHARED_TERMS = 3;
    private static final int OWN_TERMS = TERMS - SHARED_TERMS;

    /** An entry of a matrix, and its row of the predictor. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Entry(int from, int to, double offset, int animal, double[] values) {
        int coefficient(int term) {
            return term < SHARED_TERMS ? term : term + OWN_TERMS * animal;
        }

        double log(double[] beta) {
            double sum = offset;
            for (int term = 0; term < TERMS; term++) {
                sum += values[term] * beta[coefficient(term)];
            }
            return sum;
        }
    }

    final DenseTestBatch sample;

    private final Random random = new Random(3);
    private final int states;
    private final double logPeak;
    private final DenseChainsBuilder builder;
    private final List<Entry> entries = new ArrayList<>();
    private final List<List<Entry>> matrices = new ArrayList<>();
    private final List<int[]> chains = new ArrayList<>();

    /** Takes about how large each matrix's largest entry is. Nothing else depends on it. */
    DriftingChains(int states, int animals, int recaptures, double peak) {
        this.states = states;
        logPeak = Math.log(peak);
        builder = new DenseChainsBuilder(states);
        int rows = builder.stage(false);
        int diagonals = builder.stage(true);
        int columns = builder.stage(true);
        int drift = matrix(builder.stage(false), 0, states * states, 1, k -> bell(k / states - k % states, 3));
        for (int animal = 0; animal < animals; animal++) {
            int mass = random.nextInt(states - 3);
            int release = matrix(rows, animal, states, 1, to -> bell(to - mass, 0.5));
            int missed = matrix(diagonals, animal, states, states + 1, DriftingChains::logMissed);
            int capture = matrix(columns, animal, states, states, from -> bell(from - mass - 3, 0.5));
            IntList links = new IntList();
            for (int i = 0; i < recaptures; i++) {
                IntStream.of(release, missed, drift, missed, capture).forEach(links::add);
            }
            chains.add(links.toArray());
            builder.chain(links.toArray(), 1);
        }
        int coefficients = SHARED_TERMS + OWN_TERMS * animals;
        sample = new DenseTestBatch(
                builder.build(cells(), coefficients),
                random.doubles(coefficients, -0.5, 0.5).toArray());
    }

    private static double bell(int distance, double deviation) {
        return -0.5 * Math.pow(distance / deviation, 2);
    }

    private static double logMissed(int state) {
        return switch (state % 7) {
            case 2 -> Double.NEGATIVE_INFINITY;
            case 5 -> -1e6;
            default -> 0;
        };
    }

    /** Adds a matrix whose entries' places are multiples of a stride. */
    private int matrix(int stage, int animal, int size, int stride, IntToDoubleFunction shape) {
        int[] places = IntStream.range(0, size).map(k -> k * stride).toArray();
        int first = entries.size();
        for (int k = 0; k < size; k++) {
            double[] values = random.doubles(TERMS, -1, 1).toArray();
            entries.add(new Entry(
                    places[k] / states, places[k] % states, logPeak + shape.applyAsDouble(k), animal, values));
        }
        matrices.add(List.copyOf(entries.subList(first, entries.size())));
        int matrix = builder.matrix(stage);
        builder.set(
                matrix,
                places,
                IntStream.range(0, size).map(k -> Cells.ONE + 1 + first + k).toArray());
        return matrix;
    }

    private Cells cells() {
        List<Term> terms = IntStream.range(0, TERMS)
                .mapToObj(term -> new Term(
                        0,
                        entries.stream()
                                .mapToInt(entry -> entry.coefficient(term))
                                .toArray(),
                        entries.stream()
                                .mapToDouble(entry -> entry.values[term])
                                .toArray()))
                .toList();
        double[] offsets = entries.stream().mapToDouble(Entry::offset).toArray();
        Cells.Builder cells = new Cells.Builder();
        cells.add(new CellSource.Exponential(new Predictor(entries.size(), offsets, terms)));
        return cells.build();
    }

    /** Returns each chain's log-likelihood, with no cell and no rescaling. */
    double[] logLikelihoods(double[] beta) {
        double[][] logs = matrices.stream()
                .map(matrix ->
                        matrix.stream().mapToDouble(entry -> entry.log(beta)).toArray())
                .toArray(double[][]::new);
        return chains.stream().mapToDouble(links -> logLikelihood(links, logs)).toArray();
    }

    private double logLikelihood(int[] links, double[][] logs) {
        double[] before = {0};
        for (int matrix : links) {
            double[] after = new double[states];
            Arrays.fill(after, Double.NEGATIVE_INFINITY);
            for (int k = 0; k < logs[matrix].length; k++) {
                Entry entry = matrices.get(matrix).get(k);
                after[entry.to] = logSum(after[entry.to], before[entry.from] + logs[matrix][k]);
            }
            before = after;
        }
        return before[0];
    }

    private static double logSum(double a, double b) {
        double larger = Math.max(a, b);
        double gap = Math.min(a, b) - larger;
        return gap > -50 ? larger + Math.log1p(Math.exp(gap)) : larger;
    }
}
