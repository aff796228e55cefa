package org.muster.gpu.opencl;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.muster.gpu.driver.Buffer;
import org.muster.gpu.driver.Context;
import org.muster.gpu.driver.Launch;
import org.muster.gpu.driver.Queue;
import org.muster.hmm.DeviceException;

/** The driver on this machine's own device. */
@Tag("extended")
class DeviceTest {
    private static final int ITEMS = 256;

    private final Context context = InstalledOpenCl.device().open();
    private final Buffer ints = context.allocate(4 * ITEMS);
    private final Buffer reals = context.allocate(8 * ITEMS);
    private final Buffer work = context.allocate(8 * ITEMS);
    private final Queue queue = context.queue();

    @AfterEach
    void close() {
        queue.close();
        work.close();
        reals.close();
        ints.close();
        context.close();
    }

    private static double[] read(Queue queue, Buffer buffer, int count) {
        MemorySegment values = Arena.ofAuto().allocate(JAVA_DOUBLE, count);
        queue.read(buffer, 0, values);
        return values.toArray(JAVA_DOUBLE);
    }

    @Test
    void transfersGoToTheirOffsets() {
        queue.write(work, 0, Arena.ofAuto().allocateFrom(JAVA_BYTE, new byte[] {1, 2, 3, 4, 5}));
        MemorySegment two = Arena.ofAuto().allocateFrom(JAVA_BYTE, new byte[] {8, 9});
        queue.write(work, 2, two);
        queue.read(work, 3, two);
        assertThat(two.toArray(JAVA_BYTE)).containsExactly(9, 5);
    }

    @Test
    void aKernelGetsItsBuffersItsIntegersAndAllTheSharedMemoryInOrder() {
        queue.write(
                ints,
                0,
                Arena.ofAuto().allocateFrom(JAVA_INT, IntStream.range(0, ITEMS).toArray()));
        queue.write(
                reals,
                0,
                Arena.ofAuto()
                        .allocateFrom(
                                JAVA_DOUBLE,
                                IntStream.range(0, ITEMS)
                                        .mapToDouble(i -> i / 4.0)
                                        .toArray()));
        queue.launch(
                new Launch("opencl/sound", "reverse", 2, Launch.MOST_SHARED_BYTES, 3, -7, 4096), ints, reals, work);
        assertThat(read(queue, work, ITEMS))
                .containsExactly(IntStream.range(0, ITEMS)
                        .mapToDouble(i -> 3.25 * (i ^ 127) - 7)
                        .toArray());
    }

    @Test
    void arithmeticIsStrict() {
        queue.write(reals, 0, Arena.ofAuto().allocateFrom(JAVA_DOUBLE, Double.NaN, 0x1p-1030, 1e20, 1));
        queue.launch(new Launch("opencl/sound", "strict", 1, 0), ints, reals, work);
        assertThat(read(queue, work, 3)).containsExactly(1, 0x1p-1031, 0);
    }

    @Test
    void queuesOfOneContextRunOneKernelAtOnceWithTheirOwnArguments() throws Exception {
        var tasks = IntStream.range(0, 4)
                .<Callable<Integer>>mapToObj(rounds -> () -> {
                    try (Buffer own = context.allocate(8 * Launch.GROUP);
                            Queue ownQueue = context.queue()) {
                        for (int i = 0; i < 50; i++) {
                            assertPeak(ownQueue, own, 100 * rounds + i);
                        }
                    }
                    return rounds;
                })
                .toList();
        try (var threads = Executors.newFixedThreadPool(tasks.size())) {
            for (var result : threads.invokeAll(tasks)) {
                result.get();
            }
        }
    }

    @Test
    void aQueueMovesBetweenThreads() {
        assertPeak(queue, work, 1);
        CompletableFuture.runAsync(() -> assertPeak(queue, work, 2), Thread.ofVirtual()::start)
                .join();
        assertPeak(queue, work, 3);
    }

    private void assertPeak(Queue queue, Buffer work, int rounds) {
        queue.launch(new Launch("peak", "peak", 1, 0, rounds, 1), ints, reals, work);
        assertThat(read(queue, work, Launch.GROUP)).containsOnly(28 + 8 * rounds);
    }

    @Test
    void aBuildLogPointsAtTheLinesOfTheFilesAsWritten() {
        assertThatThrownBy(() -> queue.launch(new Launch("opencl/broken", "any", 1, 0), ints, reals, work))
                .isInstanceOf(DeviceException.class)
                .hasMessageContainingAll("CL_BUILD_PROGRAM_FAILURE", "broken.h:2:", "broken.cl:4:", "broken.cl:8:");
    }

    @Test
    void mistakesAreNamedAndLeaveTheQueueWorking() {
        assertThatThrownBy(() -> queue.launch(new Launch("absent", "any", 1, 0), ints, reals, work))
                .hasMessageContaining("absent.cl cannot be read");
        assertThatThrownBy(() -> queue.launch(new Launch("peak", "absent", 1, 0), ints, reals, work))
                .hasMessageContainingAll("Kernel absent", "CL_INVALID_KERNEL_NAME");
        assertThatThrownBy(() -> queue.launch(new Launch("peak", "peak", 1, 0, 1), ints, reals, work))
                .hasMessageContaining("CL_INVALID_KERNEL_ARGS");
        assertThatThrownBy(() -> read(queue, work, ITEMS + 1)).hasMessageContaining("CL_INVALID_VALUE");
        assertPeak(queue, work, 5);
    }

    @Test
    void javaStillCatchesDivisionByZero() {
        assertPeak(queue, work, 0);
        int zero = (int) read(queue, work, 1)[0] - 28;
        assertThatThrownBy(() -> assertThat(5 / zero).isZero()).isInstanceOf(ArithmeticException.class);
    }
}
