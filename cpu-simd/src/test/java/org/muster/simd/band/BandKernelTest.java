package org.muster.simd.band;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.hmm.internal.check.CountTestBatch.ofOneChain;
import static org.muster.hmm.internal.count.CountChains.UNBOUNDED;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.RandomCountBatches;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountKernel.Query;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.scalar.ScalarCountKernel;
import org.muster.simd.block.BlockParameters;
import org.muster.simd.block.CountBlock;
import org.muster.simd.block.CountBlocks;
import org.muster.simd.lanes.Lanes;

/** Other kernels make good what this one leaves, so the contract suite cannot show which chains it solves itself. */
class BandKernelTest {
    /** Each chain's log-likelihood, or NaN if it was left, and the gradient of the rest. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Results(double[] chains, double[] gradient) {}

    private static Results solve(CountChains batch, double[] coefficients, int bound, int mostStates) {
        CountBlocks layout = new CountBlocks(batch, ParallelRanges.SERIAL);
        var parameters = new BlockParameters(batch, layout.mostSteps, layout.mostVisits);
        var kernel = new BandKernel(layout, parameters, bound);
        var results = new Results(new double[batch.observations().chains()], new double[coefficients.length]);
        for (CountBlock block : layout.blocks) {
            double[] values = Lanes.rows(1);
            boolean[] lanes = new boolean[WIDTH];
            Arrays.fill(lanes, 0, block.chains.length, true);
            parameters.evaluate(block, coefficients);
            kernel.solve(block, new Query(coefficients, null, null, null), mostStates, results.gradient, values, lanes);
            parameters.pullBack(block, lanes, results.gradient);
            for (int lane = 0; lane < block.chains.length; lane++) {
                results.chains[block.chains[lane]] = lanes[lane] ? values[lane] : Double.NaN;
            }
        }
        return results;
    }

    private static double value(CountTestBatch one) {
        return solve(one.chains(), one.coefficients(), one.bound(), BandKernel.MOST_STATES).chains[0];
    }

    private static double logPoisson(int count, double mean) {
        return IntStream.rangeClosed(1, count)
                        .mapToDouble(k -> Math.log(mean / k))
                        .sum()
                - mean;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void withNoBoundItSolvesEveryPossibleChainAsTheFullSumDoes(int transition) {
        CountTestBatch sample = RandomCountBatches.sample(transition, transition % 2 * 2, transition, 9, 4, 5, 130);
        Results results = solve(sample.chains(), sample.coefficients(), UNBOUNDED, BandKernel.MOST_STATES);
        var reference = new ScalarCountKernel(sample.chains(), sample.bound());
        double[] gradient = new double[results.gradient.length];
        for (int chain = 0; chain < results.chains.length; chain++) {
            double expected = reference.evaluate(chain, new Query(sample.coefficients(), null, null, null), gradient);
            if (expected == Double.NEGATIVE_INFINITY) {
                assertThat(results.chains[chain]).isNaN();
            } else {
                assertThat(results.chains[chain]).isCloseTo(expected, within(2e-12));
            }
        }
        assertThat(results.gradient).containsExactly(gradient, within(1e-10));
    }

    /** With no earlier count, a count after one step is Poisson(p (λω + γ)). */
    @ParameterizedTest
    @CsvSource({"4, 0.5, 0.6, 0", "4, 0.5, 0.6, 40", "250, 100, 0.6, 170", "3, 300, 0.9, 290", "200, 1, 0.001, 1"})
    void aLoneCountIsPoisson(double lambda, double gamma, double p, int count) {
        assertThat(value(ofOneChain(lambda, 0.7, gamma, p, UNBOUNDED, new int[0], new int[] {count})))
                .isCloseTo(logPoisson(count, p * (0.7 * lambda + gamma)), within(2e-12));
    }

    /** With no survival, the counts are independent Poisson(pγ). */
    @Test
    void aLongChainNeedsNoWiderBandsThanAShortOne() {
        int[][] counts =
                IntStream.range(0, 2000).mapToObj(t -> new int[] {t * t % 7}).toArray(int[][]::new);
        CountTestBatch chain = ofOneChain(2, 0, 2, 0.5, UNBOUNDED, counts);
        assertThat(solve(chain.chains(), chain.coefficients(), UNBOUNDED, 32).chains[0])
                .isCloseTo(
                        Arrays.stream(counts)
                                .mapToDouble(y -> logPoisson(y[0], 1))
                                .sum(),
                        within(1e-10));
    }

    /** Each case has much of its probability above the last state that is held, and small counts. */
    @ParameterizedTest
    @CsvSource({"5000, 1", "480, 1", "4, 440", "4, 5000"})
    void itLeavesAChainWhoseStatesItCannotHold(double lambda, double gamma) {
        assertThat(value(ofOneChain(lambda, 0.7, gamma, 0.001, UNBOUNDED, new int[] {1}, new int[] {2})))
                .isNaN();
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 999, 100_000_000})
    void aMistypedCountCostsItsBlockOnlyItsOwnLane(int mistyped) {
        var batch = new CountChains(
                new CountObservations(
                        new int[] {0, 2, 4}, new int[4], new int[] {0, 0, 1, 1, 2}, new int[] {mistyped, 3}),
                new InitialLaw.Poisson(Predictor.constant(2, Math.log(4))),
                new Transition.Constant(Predictor.constant(2, 0), Predictor.constant(2, 0)),
                new Predictor(2, null, List.of()),
                0);
        double[] values = solve(batch, new double[0], UNBOUNDED, BandKernel.MOST_STATES).chains;
        assertThat(values[0]).isNaN();
        assertThat(values[1]).isCloseTo(logPoisson(3, 0.5 * (0.5 * 4 + 1)), within(2e-12));
    }
}
