package org.muster.hmm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.muster.hmm.internal.check.DeviceChoice;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.CountRouting;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.spi.Backend;

/** Which batches of counts are worth a fast card, on a machine of 2 cores. */
class CountRoutingTest {
    private static final int STEPS = 1_000_000;
    private static final double PEAK_OF_THE_CORES = 60e9;

    private final FakeBackend cuda = new FakeBackend("cuda");
    private final FakeBackend card = cuda.add();
    private final FakeBackend simd = new FakeBackend("simd");

    /** Returns a million steps in so many chains, each with one visit. */
    private static CountChains counts(int chains, int count) {
        int[] counts = new int[STEPS];
        Arrays.fill(counts, count);
        var data = new CountObservations(
                IntStream.rangeClosed(0, chains).map(i -> i * (STEPS / chains)).toArray(),
                new int[STEPS],
                IntStream.rangeClosed(0, STEPS).toArray(),
                counts);
        Predictor rate = zeros(data.intervals());
        return new CountChains(
                data, new InitialLaw.Poisson(zeros(chains)), new Transition.Constant(rate, rate), zeros(STEPS), 4);
    }

    private static Predictor zeros(int rows) {
        return new Predictor(rows, null, List.of());
    }

    private String backend(CountChains batch, int bound) {
        simd.hasDriver = false;
        List<Backend> installed = List.of(cuda, simd);
        Engine settled =
                CountRouting.settle(Engine.fastest(installed, () -> new DeviceChoice(installed, 2)), batch, bound);
        assertThat(settled.forWork(Double.POSITIVE_INFINITY).backend()).isEqualTo(settled.backend());
        return settled.backend();
    }

    private void assertTouchesNoDriver(CountChains batch, int bound) {
        assertThat(backend(batch, bound)).isEqualTo("simd");
        assertThat(cuda.calls + card.calls).isZero();
    }

    @Test
    void manyShortChainsUnderASmallBoundMoveOnlyToACardThatMakesUpForItsExtraWork() {
        CountChains sparse = counts(100_000, 3);
        CountChains abundant = counts(100_000, 25);
        card.peak = 30 * PEAK_OF_THE_CORES;
        assertThat(backend(sparse, 40)).isEqualTo("cuda:0");
        assertThat(backend(abundant, 120)).isEqualTo("cuda:0");
        card.peak = 15 * PEAK_OF_THE_CORES;
        assertThat(backend(sparse, 40)).isEqualTo("cuda:0");
        assertThat(backend(abundant, 120)).isEqualTo("simd");
        card.peak = 5 * PEAK_OF_THE_CORES;
        assertThat(backend(sparse, 40)).isEqualTo("simd");
    }

    @Test
    void aSumWithNoBoundStays() {
        assertTouchesNoDriver(counts(100_000, 3), CountChains.UNBOUNDED);
    }

    @Test
    void largeCountsAndGenerousBoundsStay() {
        assertTouchesNoDriver(counts(100_000, 100), 220);
        assertTouchesNoDriver(counts(100_000, 4_000), 10_000);
        assertTouchesNoDriver(counts(100_000, 3), 120);
    }

    @Test
    void aFewLongChainsStay() {
        assertTouchesNoDriver(counts(1, 3), 26);
        assertTouchesNoDriver(counts(100, 3), 26);
    }

    @Test
    void chainsThatNeedASecondTryStayUnderABoundThatSuitsShortOnes() {
        assertTouchesNoDriver(counts(10_000, 3), 50);
        assertThat(backend(counts(100_000, 3), 50)).isEqualTo("cuda:0");
    }

    @Test
    void dearerDynamicsStayFromALowerBound() {
        CountChains batch = counts(100_000, 25);
        Predictor rate = zeros(batch.observations().intervals());
        var growing = new CountChains(
                batch.observations(), batch.initial(), new Transition.Exponential(rate, rate), batch.emission(), 4);
        assertTouchesNoDriver(growing, 120);
        assertThat(backend(growing, 60)).isEqualTo("cuda:0");
    }

    @Test
    void whatTheHostMustTabulateOrSendStays() {
        CountChains batch = counts(100_000, 3);
        Emission tabulated = new Emission.Tabulated(List.of(), (_, _) -> {
            throw new AssertionError("routing reads no table");
        });
        assertTouchesNoDriver(
                new CountChains(batch.observations(), batch.initial(), batch.transition(), tabulated, 4), 40);
        assertTouchesNoDriver(
                new CountChains(batch.observations(), batch.initial(), batch.transition(), batch.emission(), 5 * STEPS),
                40);
    }
}
