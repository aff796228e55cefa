package org.muster.gpu.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.gpu.LaunchShapes;
import org.muster.gpu.OpenDevice;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.RandomCountBatches;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.scalar.ScalarBackend;

/** The host makes good whatever a device leaves in doubt, so right answers alone would not show that kernels work. */
@Tag("extended")
class ScalarFallbackTest {
    @AutoClose
    private static OpenDevice open;

    @BeforeAll
    static void openDevice() {
        open = new OpenDevice();
    }

    private static int[] doubted(CountTestBatch sample, LaunchShapes shape) {
        try (var loaded = new DeviceCountChains(sample.chains(), open.device, shape.limits);
                var evaluator = new DeviceCountEvaluator(loaded, sample.bound(), 1)) {
            evaluator.logLikelihood(sample.coefficients(), new double[sample.coefficients().length]);
            return evaluator.doubted.stream().toArray();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"WIDE_TEAMS", "NARROW_TEAMS", "VECTORS_IN_GLOBAL_MEMORY"})
    void ofOrdinaryChainsOnlyTheImpossibleGoToTheHost(LaunchShapes shape) {
        for (int law = 0; law < RandomCountBatches.INITIAL_LAWS; law++) {
            for (int transition = 0; transition < RandomCountBatches.TRANSITIONS; transition++) {
                CountTestBatch sample = RandomCountBatches.sample(8L * law + transition, law, transition, 9, 5, 6, 30);
                double[] each =
                        BackendOutputs.of(new ScalarBackend(), sample, 1).chains();
                assertThat(doubted(sample, shape))
                        .isEqualTo(IntStream.range(0, each.length)
                                .filter(chain -> Double.isInfinite(each[chain]))
                                .toArray());
            }
        }
    }

    @ParameterizedTest
    @EnumSource(LaunchShapes.class)
    void aTabulatedEmissionRunsOnTheDevice(LaunchShapes shape) {
        CountTestBatch binomial = RandomCountBatches.sample(1, 0, 6, 40, 5, 6, 30);
        CountTestBatch sample = binomial.tabulated();
        try (var loaded = new DeviceCountChains(sample.chains(), open.device, shape.limits);
                var evaluator = new DeviceCountEvaluator(loaded, sample.bound(), 1)) {
            assertThat(BackendOutputs.of(evaluator, sample)
                            .errorsAgainst(BackendOutputs.of(new ScalarBackend(), binomial, 1)))
                    .matches(gaps -> gaps.areWithin(sample.tolerance()));
            assertThat(evaluator.doubted.stream()).isEmpty();
        }
    }

    @Test
    void theSecondTrySettlesASurprisingCountAndALongChain() {
        int[][] steady =
                IntStream.range(0, 1500).mapToObj(t -> new int[] {t * t % 7}).toArray(int[][]::new);
        assertThat(doubted(CountTestBatch.ofOneChain(2, 0.3, 2, 0.5, 30, steady), LaunchShapes.WIDE_TEAMS))
                .isEmpty();
        assertThat(doubted(lone(60, 200), LaunchShapes.WIDE_TEAMS)).isEmpty();
    }

    @Test
    void theLargestBoundInSharedMemoryAndTheNextNeedNoHost() {
        for (int bound : new int[] {895, 896}) {
            CountTestBatch sample =
                    CountTestBatch.ofOneChain(700, 0.7, 200, 0.6, bound, new int[] {410}, new int[] {430});
            assertThat(doubted(sample, LaunchShapes.WIDE_TEAMS)).isEmpty();
        }
    }

    @Test
    void aCountTooUnlikelyForADoubleGoesToTheHost() {
        assertThat(doubted(lone(250, 300), LaunchShapes.WIDE_TEAMS)).containsExactly(0);
    }

    /** A count after one unseen step is Poisson(p (λω + γ)), which at its mean μ is exp(−1 / 12μ) / √(2πμ). */
    @ParameterizedTest
    @ValueSource(ints = {DeviceCountChains.LARGEST_BOUND + 1, 50_000, 1_000_000_000, CountChains.UNBOUNDED})
    void aBoundTooLargeForADeviceIsSummedOnTheHost(int bound) {
        int count = Math.min(bound / 4, 1_000_000);
        var sample = CountTestBatch.ofOneChain(2 * count, 0.5, count, 0.5, bound, new int[0], new int[] {count});
        try (var loaded = new DeviceCountChains(sample.chains(), open.device, LaunchShapes.WIDE_TEAMS.limits);
                var evaluator = loaded.evaluator(bound, 1)) {
            assertThat(evaluator).isNotInstanceOf(DeviceCountEvaluator.class);
            assertThat(evaluator.logLikelihood(sample.coefficients()))
                    .isCloseTo(-Math.log(2 * Math.PI * count) / 2 - 1.0 / (12 * count), within(1e-9));
        }
    }

    private static CountTestBatch lone(int count, int bound) {
        return CountTestBatch.ofOneChain(4, 0.7, 0.5, 0.6, bound, new int[0], new int[] {count});
    }
}
