package org.muster.simd.band;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountKernel.Query;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.count.EmissionTable;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.simd.block.BlockParameters;
import org.muster.simd.block.CountBlock;
import org.muster.simd.block.CountBlocks;
import org.muster.simd.lanes.Lanes;

/** Another kernel makes good what this one leaves, so the contract suite would not show that it runs tables itself. */
class TabulatedBandTest {
    private static final double MEAN = 4;

    /** The same at every step. */
    private record Table(DoubleUnaryOperator logProbability, DoubleUnaryOperator ceiling) implements EmissionTable {
        @Override
        public void select(int step, double[] coefficients) {}

        @Override
        public double least() {
            return 0;
        }

        @Override
        public double greatest() {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public void fill(double[] present, int count, double[] logProbabilities) {
            for (int i = 0; i < count; i++) {
                logProbabilities[i] = logProbability.applyAsDouble(present[i]);
            }
        }

        @Override
        public double logCeiling(double present) {
            return ceiling.applyAsDouble(present);
        }

        @Override
        public void pullBack(double[] present, double[] weights, int count, double[] gradient) {}
    }

    /** Returns the log-likelihood of steps whose states are independent and Poisson, which it must solve. */
    private static double solve(int steps, Table table) {
        var batch = new CountChains(
                new CountObservations(new int[] {0, steps}, new int[steps], new int[steps + 1], new int[0]),
                new InitialLaw.Poisson(Predictor.constant(1, Math.log(MEAN))),
                new Transition.Constant(
                        Predictor.constant(steps - 1, Double.NEGATIVE_INFINITY),
                        Predictor.constant(steps - 1, Math.log(MEAN))),
                new Emission.Tabulated(List.of(), (_, _) -> table),
                0);
        CountBlocks layout = new CountBlocks(batch, ParallelRanges.SERIAL);
        CountBlock block = layout.blocks.getFirst();
        var parameters = new BlockParameters(batch, layout.mostSteps, layout.mostVisits);
        parameters.evaluate(block, new double[0]);
        double[] values = Lanes.rows(1);
        boolean[] lanes = Arrays.copyOf(new boolean[] {true}, Lanes.WIDTH);
        new BandKernel(layout, parameters, CountChains.UNBOUNDED)
                .solve(block, new Query(new double[0], null, null, null), BandKernel.MOST_STATES, null, values, lanes);
        assertThat(lanes[0]).isTrue();
        return values[0];
    }

    /** E e⁻ᴺ = exp(μ (1/e − 1)). */
    @Test
    void aTightCeilingCarriesALongChain() {
        assertThat(solve(300, new Table(n -> -n, n -> -n))).isCloseTo(300 * MEAN * Math.expm1(-1), within(1e-9));
    }

    @Test
    void withNoCeilingASecondPeakFarAboveTheFirstIsFound() {
        DoubleUnaryOperator twoPeaks = n -> Math.log(1e-40 * Math.exp(-n) + Math.exp(-(n - 52) * (n - 52) / 4) / 2);
        double expected = IntStream.range(0, 200)
                .mapToDouble(n -> IntStream.rangeClosed(1, n)
                        .mapToDouble(k -> MEAN / k)
                        .reduce(Math.exp(twoPeaks.applyAsDouble(n) - MEAN), (a, b) -> a * b))
                .sum();
        double firstPeakAlone = 1e-40 * Math.exp(MEAN * Math.expm1(-1));
        assertThat(expected / firstPeakAlone).isGreaterThan(2);
        assertThat(solve(1, new Table(twoPeaks, _ -> 0))).isCloseTo(Math.log(expected), within(1e-11));
    }
}
