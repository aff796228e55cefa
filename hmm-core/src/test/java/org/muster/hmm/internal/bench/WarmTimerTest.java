package org.muster.hmm.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.muster.hmm.internal.bench.WarmTimer.Timing;

/** The tasks move a make-believe clock. */
class WarmTimerTest {
    private double now;
    private int calls;
    private long allocated;

    private Timing time(DoubleSupplier duration, BooleanSupplier isCompiling) {
        return new WarmTimer(1, () -> now, isCompiling, () -> allocated).time(() -> now += duration.getAsDouble());
    }

    @Test
    void steadySlowTimesAreNotTakenWhileTheCompilerIsAtWork() {
        Timing timing = time(() -> now < 5 ? 0.1 : 0.001, () -> now < 5);
        assertThat(timing.median()).isCloseTo(0.001, within(1e-9));
        assertThat(timing.settled()).isTrue();
    }

    /** Returns the time of code that is slow and allocates until some moment. */
    private double coldUntil(double moment) {
        allocated += now < moment ? 10_000_000 : 500;
        return now < moment ? 0.1 : 0.001;
    }

    @Test
    void steadySlowTimesAreNotTakenWhileTheCodeAllocates() {
        Timing timing = time(() -> coldUntil(3), () -> false);
        assertThat(timing.median()).isCloseTo(0.001, within(1e-9));
        assertThat(timing.settled()).isTrue();
    }

    @Test
    void codeThatAlwaysAllocatesIsTimedInTheEndButNotTrusted() {
        Timing timing = time(() -> coldUntil(Double.POSITIVE_INFINITY), () -> false);
        assertThat(timing.median()).isCloseTo(0.1, within(1e-9));
        assertThat(timing.settled()).isFalse();
    }

    @Test
    void timesAreNotTakenWhileTheyFall() {
        assertThat(time(() -> Math.max(0.001, 0.1 * Math.exp(-now)), () -> false)
                        .median())
                .isCloseTo(0.001, within(1e-9));
    }

    @Test
    void anOccasionalPauseChangesNeitherTheMedianNorTheSpread() {
        Timing timing = time(() -> ++calls % 10 == 0 ? 0.1 : 0.001, () -> false);
        assertThat(timing.median()).isCloseTo(0.001, within(1e-9));
        assertThat(timing.spread()).isCloseTo(0, within(1e-6));
    }

    @Test
    void theSpreadIsTheInterquartileRangeOverTheMedian() {
        // Equally many of 3, 4 and 5 ms.
        assertThat(time(() -> 0.003 + 0.001 * (calls++ % 3), () -> false).spread())
                .isCloseTo(0.5, within(1e-6));
    }

    @Test
    void itGivesUpOnACompilerThatNeverRests() {
        assertThat(time(() -> 0.1, () -> true).settled()).isFalse();
    }
}
