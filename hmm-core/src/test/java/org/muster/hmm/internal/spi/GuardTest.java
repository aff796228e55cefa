package org.muster.hmm.internal.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GuardTest {
    private final Guard guard = new Guard("thing");

    @Test
    void closingWaitsForTheWorkInHandAndReleasesOnce() throws InterruptedException {
        List<String> events = new CopyOnWriteArrayList<>();
        Thread closer = new Thread(() -> guard.close(() -> events.add("released")));
        guard.use(() -> {
            closer.start();
            while (closer.isAlive() && closer.getState() != Thread.State.WAITING) {
                Thread.onSpinWait();
            }
            return events.add("worked");
        });
        closer.join();
        guard.close(() -> events.add("released again"));

        assertThat(events).containsExactly("worked", "released");
        assertThatIllegalStateException().isThrownBy(() -> guard.use(() -> 1)).withMessage("this thing is closed");
    }

    @Test
    void workThatFailsLeavesItFreeForAnotherThread() throws InterruptedException {
        assertThatThrownBy(() -> guard.use(() -> Integer.valueOf("x"))).isInstanceOf(NumberFormatException.class);
        List<Integer> results = new CopyOnWriteArrayList<>();
        Thread.startVirtualThread(() -> results.add(guard.use(() -> guard.use(() -> 7))))
                .join();
        assertThat(results).containsExactly(7);
    }
}
