package org.muster.gpu.cuda;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static jcuda.driver.CUresult.CUDA_ERROR_LAUNCH_FAILED;
import static jcuda.driver.CUresult.CUDA_ERROR_LAUNCH_TIMEOUT;
import static jcuda.driver.CUresult.CUDA_ERROR_OUT_OF_MEMORY;
import static jcuda.driver.CUresult.CUDA_ERROR_UNSUPPORTED_PTX_VERSION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.muster.gpu.cuda.OneLaunch.PEAK;
import static org.muster.gpu.cuda.OneLaunch.open;
import static org.muster.gpu.cuda.OneLaunch.run;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import jcuda.driver.CUcontext;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.gpu.driver.Buffer;
import org.muster.gpu.driver.Context;
import org.muster.gpu.driver.Launch;
import org.muster.gpu.driver.Queue;
import org.muster.hmm.DeviceException;

@ExtendWith(StandIn.class)
@Tag("extended")
class CudaContextTest {
    @Test
    void aKernelRunsOnEveryThreadAndAllIsFreed() {
        assertThat(run(PEAK)).hasSize(256).containsOnly(108);
        assertThat(StandIn.count("abandoned")).isZero();
    }

    @Test
    void copiesGoToTheirOffsetsAndTheSegmentMayBeReusedAtOnce() {
        try (Context context = open();
                Buffer buffer = context.allocate(16);
                Queue queue = context.queue();
                var arena = Arena.ofConfined()) {
            MemorySegment host = arena.allocateFrom(JAVA_INT, 1, 2, 3, 4);
            queue.write(buffer, 0, host);
            host.setAtIndex(JAVA_INT, 1, 9);
            queue.write(buffer, 8, host.asSlice(4, 4));
            host.fill((byte) 0);
            queue.read(buffer, 4, host.asSlice(0, 12));
            assertThat(host.toArray(JAVA_INT)).containsExactly(2, 9, 4, 0);
            assertThatThrownBy(() -> queue.write(buffer, 4, host)).isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(() -> queue.read(buffer, 0, MemorySegment.ofArray(new int[1])))
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void threadsShareAContextAndLoadAProgramOnce(boolean virtual) throws Exception {
        var threads = (virtual ? Thread.ofVirtual() : Thread.ofPlatform()).factory();
        try (Context context = open();
                var pool = Executors.newThreadPerTaskExecutor(threads)) {
            Callable<double[]> task = () -> run(context, PEAK);
            for (var result : pool.invokeAll(Collections.nCopies(50, task))) {
                assertThat(result.get()).containsOnly(108);
            }
            assertThat(StandIn.count("cuModuleLoadData")).isOne();
        }
    }

    @Test
    void aThreadKeepsTheContextThatItHad() {
        var device = (CudaDevice) new CudaDriver().devices().getFirst();
        var theirs = new CUcontext();
        JCudaDriver.cuCtxCreate(theirs, 0, device.handle());
        run(PEAK);
        var current = new CUcontext();
        JCudaDriver.cuCtxPopCurrent(current);
        JCudaDriver.cuCtxDestroy(theirs);
        assertThat(current).isEqualTo(theirs);
    }

    @ParameterizedTest
    @ValueSource(ints = {CUDA_ERROR_OUT_OF_MEMORY, CUDA_ERROR_LAUNCH_FAILED})
    void aFailureOfAnyCallIsReportedOnceAndLeaksNothing(int status) {
        run(PEAK);
        long calls = StandIn.count("calls");
        assertThat(calls).isGreaterThan(30);
        for (int call = 1; call <= calls; call++) {
            StandIn.fail("calls", call, status);
            assertThatThrownBy(() -> run(PEAK), "call %d", call)
                    .isInstanceOf(DeviceException.class)
                    .hasMessageStartingWith("cu")
                    .hasMessageContaining(CUresult.stringFor(status))
                    .hasNoSuppressedExceptions();
            StandIn.assertClean("after call " + call);
        }
    }

    @Test
    void aFullDeviceSaysSoAndCanStillBeUsed() {
        StandIn.set("memory", 4096);
        try (Context context = open()) {
            assertThatThrownBy(() -> context.allocate(5000))
                    .hasMessageStartingWith("cuMemAlloc of 5000 bytes failed with CUDA_ERROR_OUT_OF_MEMORY.")
                    .hasMessageContaining("Stop other programs");
            assertThat(run(context, PEAK)).containsOnly(108);
        }
    }

    @Test
    void aTimeOutSpoilsItsContextAndBlamesTheWatchdog() {
        StandIn.fail("kernels", 1, CUDA_ERROR_LAUNCH_TIMEOUT);
        try (Context context = open()) {
            assertThatThrownBy(() -> run(context, PEAK)).hasMessageContaining("watchdog");
            assertThatThrownBy(context::queue).hasMessageContaining("CUDA_ERROR_LAUNCH_TIMEOUT");
        }
    }

    @Test
    void closingAQueueReportsAFailureThatNothingElseHas() {
        StandIn.fail("kernels", 1, CUDA_ERROR_LAUNCH_FAILED);
        try (Context context = open();
                Buffer buffer = context.allocate(2048)) {
            Queue queue = context.queue();
            queue.launch(PEAK, buffer, buffer, buffer);
            assertThatThrownBy(queue::close).hasMessageContaining("CUDA_ERROR_LAUNCH_FAILED");
        }
    }

    @Test
    void aProgramOrKernelThatCannotBeLoadedIsNamed() {
        assertThatThrownBy(() -> run(new Launch("absent", "peak", 1, 0))).hasMessageContaining("absent.ptx");
        assertThatThrownBy(() -> run(new Launch("peak", "absent", 1, 0)))
                .hasMessageStartingWith("cuModuleGetFunction for absent failed with CUDA_ERROR_NOT_FOUND.");
        StandIn.fail("cuModuleLoadData", 1, CUDA_ERROR_UNSUPPORTED_PTX_VERSION);
        assertThatThrownBy(() -> run(PEAK)).hasMessageContainingAll("for peak", "too old");
    }

    @Test
    void whatIsClosedNeverReachesTheDriverAgain() {
        Context context = open();
        Buffer freed = context.allocate(8);
        Buffer late = context.allocate(8);
        Queue queue = context.queue();
        freed.close();
        assertThatThrownBy(() -> queue.launch(PEAK, late, late, freed)).hasMessage("The buffer is closed.");
        queue.close();
        assertThatThrownBy(queue::finish).hasMessage("The queue is closed.");
        context.close();
        long calls = StandIn.count("calls");
        freed.close();
        late.close();
        queue.close();
        context.close();
        assertThatThrownBy(context::queue).hasMessage("The context is closed.");
        assertThat(StandIn.count("calls")).isEqualTo(calls);
    }
}
