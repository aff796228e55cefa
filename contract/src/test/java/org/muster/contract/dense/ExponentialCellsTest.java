package org.muster.contract.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.contract.Closeness.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.DenseTestBatch;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.ChainSegments;
import org.muster.hmm.internal.dense.DenseChainsBuilder;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.DensePathSampler;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/** Cells that are densities: they may be far above 1, or underflow to 0. */
@Contract
class ExponentialCellsTest {
    private static final double PEAK = 1e6;
    private static final double BETA = 0.25;

    /** So many that a chain of large cells would overflow many times over, if it were not rescaled. */
    private static final int RECAPTURES = 60;

    @ParameterizedTest
    @ValueSource(doubles = {-700, -30, -0.25, 2, 13.8, 700})
    void aCellIsTheExponentialOfItsRow(double offset) {
        BackendOutputs answers = Tested.answers(twoPaths(offset, 0, Double.NEGATIVE_INFINITY, 0), 1);
        assertClose(answers.value(), offset + 2 * BETA, 1e-14);
        assertClose(answers.gradient(), new double[] {1, 1, 0, 0}, 1e-14);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NEGATIVE_INFINITY, -Double.MAX_VALUE, -1e18, -1e6, -750})
    void aVeryLowRowIsExactlyZeroAndHasNoDerivative(double offset) {
        // The zero's adjoint, about e⁷¹⁴, overflows.
        BackendOutputs answers = Tested.answers(twoPaths(-700, 0, offset, 14), 1);
        assertClose(answers.value(), -700 + 2 * BETA, 1e-14);
        assertClose(Arrays.copyOf(answers.gradient(), 2), new double[] {1, 1}, 1e-14);
        assertThat(Math.abs(answers.gradient()[2]) + Math.abs(answers.gradient()[3]))
                .isZero();
        assertThat(Tested.answers(twoPaths(offset, 700, offset, 700), 1).chains())
                .containsExactly(Double.NEGATIVE_INFINITY);
    }

    /** Returns a chain whose likelihood is ab + cd, where each cell is exp(its offset + its own coefficient). */
    private static DenseTestBatch twoPaths(double... offsets) {
        Cells.Builder cells = new Cells.Builder();
        Term own = new Term(0, new int[] {0, 1, 2, 3}, null);
        int a = cells.add(new CellSource.Exponential(new Predictor(4, offsets, List.of(own))));
        DenseChainsBuilder builder = new DenseChainsBuilder(2);
        int row = builder.matrix(builder.stage(false));
        int column = builder.matrix(builder.stage(true));
        builder.set(row, new int[] {0, 1}, new int[] {a, a + 2});
        builder.set(column, new int[] {0, 2}, new int[] {a + 1, a + 3});
        builder.chain(new int[] {row, column}, 1);
        return new DenseTestBatch(builder.build(cells.build(), 4), new double[] {BETA, BETA, BETA, BETA});
    }

    @ParameterizedTest
    @CsvSource({"30, 700, 1", "400, 33, 1", "33, 5, 60"})
    void driftingChainsHaveTheValuesAndSlopeOfASumInLogarithms(int states, int animals, int recaptures) {
        DriftingChains drifting = new DriftingChains(states, animals, recaptures, PEAK);
        double[] point = drifting.sample.coefficients();
        BackendOutputs answers = Tested.assertAgrees(drifting.sample);
        assertClose(answers.chains(), drifting.logLikelihoods(point), 1e-12);

        double[] direction = new Random(1).doubles(point.length, -1, 1).toArray();
        double[] above = drifting.logLikelihoods(along(point, direction, 1e-5));
        double[] below = drifting.logLikelihoods(along(point, direction, -1e-5));
        assertClose(
                IntStream.range(0, point.length)
                        .mapToDouble(i -> answers.gradient()[i] * direction[i])
                        .sum(),
                Arrays.stream(along(above, below, -1)).sum() / 2e-5,
                1e-7);
    }

    private static double[] along(double[] point, double[] direction, double distance) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> point[i] + distance * direction[i])
                .toArray();
    }

    @Test
    void theSizeOfTheCellsChangesNoSlopeStateOrPath() {
        DenseTestBatch large = new DriftingChains(30, 3, RECAPTURES, PEAK).sample;
        DenseTestBatch small = new DriftingChains(30, 3, RECAPTURES, 1e-3).sample;
        BackendOutputs answers = Tested.answers(large, 1);
        BackendOutputs expected = Tested.answers(small, 1);
        assertClose(answers.gradient(), expected.gradient(), 1e-11);
        for (int step = 0; step < large.steps(); step++) {
            assertClose(answers.smoothed()[step], expected.smoothed()[step], 1e-11);
        }
        assertThat(likeliestPaths(large)).doesNotContain(-1).isEqualTo(likeliestPaths(small));
        assertThat(drawnStates(large)).hasSize(large.chains().firstStep(1)).isEqualTo(drawnStates(small));
    }

    private static int[] likeliestPaths(DenseTestBatch sample) {
        try (var loaded = Tested.backend().load(sample.chains());
                DenseEvaluator evaluator = loaded.evaluator(1)) {
            return evaluator.likeliestPaths(sample.coefficients());
        }
    }

    private static int[] drawnStates(DenseTestBatch sample) {
        DensePathSampler sampler = new DensePathSampler(sample.chains());
        sampler.setCoefficients(sample.coefficients());
        sampler.filter(0);
        IntList states = new IntList();
        // One number throughout, since rounding may change how many of them a draw takes.
        sampler.draw(1, () -> 0.3, (_, state, _) -> states.add(state));
        return states.toArray();
    }

    @Test
    void legsOfLargeCellsAddUpToTheirChains() {
        DriftingChains drifting = new DriftingChains(30, 3, RECAPTURES, PEAK);
        double[] point = drifting.sample.coefficients();
        ChainSegments segments = new ChainSegments(drifting.sample.chains());
        double[] each =
                Tested.answers(new DenseTestBatch(segments.batch(), point), 1).chains();
        assertThat(segments.of(0)).hasSize(RECAPTURES);
        assertClose(
                IntStream.range(0, 3)
                        .mapToDouble(chain -> segments.of(chain)
                                .mapToDouble(segment -> each[segment])
                                .sum())
                        .toArray(),
                drifting.logLikelihoods(point),
                1e-12);
    }
}
