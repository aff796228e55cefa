package org.muster.gpu.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.muster.gpu.cuda.OneLaunch.PEAK;
import static org.muster.gpu.cuda.OneLaunch.open;
import static org.muster.gpu.cuda.OneLaunch.run;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.gpu.driver.Buffer;
import org.muster.gpu.driver.Context;
import org.muster.gpu.driver.Launch;
import org.muster.gpu.driver.Queue;
import org.muster.hmm.DeviceException;

/** The other tests are worth only as much as the stand-in is strict. Its faulty kernels are in faults.cl. */
@ExtendWith(StandIn.class)
@Tag("extended")
class StandInTest {
    private static final int SHARED = Launch.GROUP * Double.BYTES;

    @Test
    void threadsShareMemoryWithinABlockAndNeedEveryBarrier() {
        double[] rotated = IntStream.range(0, 3 * 128)
                .mapToDouble(item -> item - item % 128 + (item + 5) % 128)
                .toArray();
        assertThat(run(new Launch("faults", "rotate", 3, SHARED, 5, 2))).isEqualTo(rotated);
        assertThat(run(new Launch("faults", "rotate", 3, SHARED, 5, 1))).isNotEqualTo(rotated);
        assertThat(run(new Launch("faults", "rotate", 3, SHARED, 5, 0))).isNotEqualTo(rotated);
    }

    @ParameterizedTest
    @CsvSource({
        "leaveEarly, 0, 0, LAUNCH_FAILED, thread 5 has returned",
        "waitApart, 0, 0, LAUNCH_FAILED, thread 64 waits at faults.cl",
        "divide, 0, 1, LAUNCH_FAILED, divided an integer by zero",
        "store, 0, 128, ILLEGAL_ADDRESS, outside its buffers",
        "load, 0, 128, ILLEGAL_ADDRESS, outside its buffers",
        "store, 0, -1, ILLEGAL_ADDRESS, before the start",
        "storeShared, 80, 10, ILLEGAL_ADDRESS, beyond its shared memory",
        "storeShared, 49160, 0, INVALID_VALUE, 48 KB"
    })
    void aFaultyLaunchIsCaught(String kernel, int shared, int argument, String status, String complaint) {
        assertRefused(() -> run(new Launch("faults", kernel, 1, shared, argument, 0)), status, complaint);
    }

    @Test
    void everyBlockStartsWithPoisonedSharedMemory() {
        double[] seen = run(new Launch("faults", "storeShared", 2, 80, 9));
        assertThat(DoubleStream.of(seen)).hasSize(256).allMatch(value -> value.isNaN());
    }

    @Test
    void memoryIsPoisonedUntilTheHostWaitsForItsKernel() {
        try (Context context = open();
                Buffer buffer = context.allocate(2048);
                Queue busy = context.queue();
                Queue other = context.queue()) {
            MemorySegment first = Arena.ofAuto().allocate(ValueLayout.JAVA_DOUBLE);
            busy.launch(PEAK, buffer, buffer, buffer);
            other.read(buffer, 0, first);
            assertThat(first.get(ValueLayout.JAVA_DOUBLE, 0)).isNaN();
            busy.finish();
            other.read(buffer, 0, first);
            assertThat(first.get(ValueLayout.JAVA_DOUBLE, 0)).isEqualTo(108);
        }
    }

    @Test
    void aCallWithoutAContextOrWithAnothersBufferIsRefused() {
        try (Context one = open();
                Context other = open();
                Buffer foreign = other.allocate(2048);
                Queue queue = one.queue()) {
            assertRefused(() -> queue.launch(PEAK, foreign, foreign, foreign), "INVALID_VALUE", "not in this context");
            assertRefused(() -> queue.write(foreign, 0, Arena.ofAuto().allocate(8)), "INVALID_VALUE", "out of range");
            assertRefused(
                    () -> CudaStatus.check("cuMemAlloc", JCudaDriver.cuMemAlloc(new CUdeviceptr(), 8)),
                    "INVALID_CONTEXT",
                    "no current context");
        }
    }

    @ParameterizedTest
    @CsvSource({"'.entry peak(', '.entry other(', lacks peak", ".u32 peak_param_4, .u64 peak_param_4, other parameters"
    })
    void ptxThatDiffersFromTheSourceIsRefused(String original, String changed, String complaint) throws Exception {
        String ptx = Files.readString(Path.of("src/main/resources/org/muster/gpu/cuda/peak.ptx"))
                .replace(original, changed);
        try (var context = (CudaContext) open()) {
            assertRefused(
                    () -> context.call("cuModuleLoadData", () -> JCudaDriver.cuModuleLoadData(new CUmodule(), ptx)),
                    "INVALID_PTX",
                    complaint);
        }
    }

    private static void assertRefused(ThrowingCallable call, String status, String complaint) {
        StandIn.set("quiet", 1);
        assertThatThrownBy(call).isInstanceOf(DeviceException.class).hasMessageContaining("CUDA_ERROR_" + status);
        assertThat(StandIn.complaint()).contains(complaint);
        StandIn.reset();
    }
}
