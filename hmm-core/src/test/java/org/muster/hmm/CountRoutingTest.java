package org.muster.hmm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.muster.hmm.internal.check.DeviceChoice;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.spi.Backend;

/** Which batches of counts are worth a fast card, on a machine of 2 cores. */
class CountRoutingTest {
    private static final int STEPS = 1_000_000;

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

    private static boolean repaysADriver(CountChains batch, int bound) {
        return batch.work(bound) >= DeviceChoice.leastWork(2);
    }

    @Test
    void manyShortChainsOfSmallCountsMoveUnderASmallBound() {
        assertThat(repaysADriver(counts(100_000, 3), 40)).isTrue();
        assertThat(repaysADriver(counts(100_000, 25), 120)).isTrue();
    }

    @Test
    void aSumWithNoBoundTouchesNoDriver() {
        FakeBackend cuda = new FakeBackend("cuda");
        FakeBackend card = cuda.add();
        FakeBackend simd = new FakeBackend("simd");
        simd.hasDriver = false;
        List<Backend> installed = List.of(cuda, simd);
        Engine engine = Engine.fastest(installed, () -> new DeviceChoice(installed, 2))
                .forWork(counts(100_000, 3).work(CountChains.UNBOUNDED));
        assertThat(engine.backend()).isEqualTo("simd");
        assertThat(cuda.calls + card.calls).isZero();
    }

    @Test
    void largeCountsAndGenerousBoundsSaveNothing() {
        assertThat(counts(100_000, 100).work(220)).isZero();
        assertThat(counts(100_000, 4_000).work(10_000)).isZero();
        assertThat(counts(100_000, 3).work(120)).isZero();
    }

    @Test
    void aFewLongChainsSaveNothing() {
        assertThat(counts(1, 3).work(26)).isZero();
        assertThat(counts(100, 3).work(26)).isZero();
    }

    @Test
    void chainsThatNeedASecondTrySaveLess() {
        assertThat(repaysADriver(counts(10_000, 3), 40)).isFalse();
    }

    @Test
    void dearerDynamicsStayOnTheCpuFromALowerBound() {
        CountChains batch = counts(100_000, 25);
        Predictor rate = zeros(batch.observations().intervals());
        var growing = new CountChains(
                batch.observations(), batch.initial(), new Transition.Exponential(rate, rate), batch.emission(), 4);
        assertThat(repaysADriver(growing, 60)).isTrue();
        assertThat(growing.work(120)).isZero();
    }

    @Test
    void whatTheHostMustTabulateOrSendSavesNothing() {
        CountChains batch = counts(100_000, 3);
        Emission tabulated = new Emission.Tabulated(List.of(), (_, _) -> {
            throw new AssertionError("routing reads no table");
        });
        assertThat(new CountChains(batch.observations(), batch.initial(), batch.transition(), tabulated, 4).work(40))
                .isZero();
        assertThat(new CountChains(
                                batch.observations(), batch.initial(), batch.transition(), batch.emission(), 5 * STEPS)
                        .work(40))
                .isZero();
    }
}
