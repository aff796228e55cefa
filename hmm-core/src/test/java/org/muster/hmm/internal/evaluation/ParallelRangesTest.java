package org.muster.hmm.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelRangesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9})
    void theRangesAreTheSameOnAnyThreads(int threads) {
        var parallel = new ParallelRanges(threads);
        ParallelRanges.Summary<String> named = (from, to) -> from + "-" + to;
        assertThat(parallel.map(10, 4, named)).containsExactly("0-4", "4-8", "8-10");
        assertThat(parallel.map(8, 4, named)).containsExactly("0-4", "4-8");
        assertThat(parallel.map(0, 4, named)).containsExactly("0-0");
        assertThat(parallel.map(Integer.MAX_VALUE, 1 << 30, named))
                .containsExactly("0-1073741824", "1073741824-2147483647");
    }

    @Test
    void theFirstRangeToFailIsReportedEvenIfALaterOneFailsSooner() {
        var laterHasFailed = new Semaphore(0);
        assertThatThrownBy(() -> new ParallelRanges(2).forEach(2, 1, (from, _) -> {
                    if (from == 0) {
                        laterHasFailed.acquireUninterruptibly();
                    } else {
                        laterHasFailed.release();
                    }
                    throw new IllegalStateException("range " + from);
                }))
                .hasMessage("range 0");
    }

    @Test
    void oneThreadOrOneRangeIsLeftToTheCaller() {
        ParallelRanges.Summary<Thread> worker = (_, _) -> Thread.currentThread();
        assertThat(ParallelRanges.SERIAL.map(100, 1, worker)).containsOnly(Thread.currentThread());
        assertThat(new ParallelRanges(8).map(100, 100, worker)).containsOnly(Thread.currentThread());
        assertThat(Set.copyOf(new ParallelRanges(3).map(1000, 1, worker))).hasSizeLessThanOrEqualTo(3);
    }
}
