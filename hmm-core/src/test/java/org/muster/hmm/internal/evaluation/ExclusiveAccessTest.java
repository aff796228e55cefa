package org.muster.hmm.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExclusiveAccessTest {
    private final ExclusiveAccess access = new ExclusiveAccess("thing");

    @Test
    void closingWaitsForTheWorkInHandAndReleasesOnce() throws InterruptedException {
        List<String> events = new CopyOnWriteArrayList<>();
        Thread closer = new Thread(() -> access.close(() -> events.add("released")));
        access.use(() -> {
            closer.start();
            while (closer.isAlive() && closer.getState() != Thread.State.WAITING) {
                Thread.onSpinWait();
            }
            return events.add("worked");
        });
        closer.join();
        access.close(() -> events.add("released again"));

        assertThat(events).containsExactly("worked", "released");
        assertThatIllegalStateException().isThrownBy(() -> access.use(() -> 1)).withMessage("this thing is closed");
    }

    @Test
    void workThatFailsLeavesItFreeForAnotherThread() throws InterruptedException {
        assertThatThrownBy(() -> access.use(() -> Integer.valueOf("x"))).isInstanceOf(NumberFormatException.class);
        List<Integer> results = new CopyOnWriteArrayList<>();
        Thread.startVirtualThread(() -> results.add(access.use(() -> access.use(() -> 7))))
                .join();
        assertThat(results).containsExactly(7);
    }
}
