package org.muster.gpu.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.Arena;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.gpu.driver.Buffer;
import org.muster.gpu.driver.Context;
import org.muster.gpu.driver.Device;
import org.muster.gpu.driver.Launch;
import org.muster.gpu.driver.Queue;
import org.muster.hmm.DeviceException;

class FailureTest {
    private static final Launch PEAK = new Launch("peak", "peak", 1, 0, 1, 1);

    private final FakeLibrary library = new FakeLibrary();
    private final Device device = OpenClDriver.devices(library).getFirst();

    private void useEverything() {
        library.calls.clear();
        try (Context context = device.open();
                Buffer buffer = context.allocate(8);
                Queue first = context.queue();
                Queue second = context.queue()) {
            first.write(buffer, 0, Arena.ofAuto().allocate(8));
            first.launch(PEAK, buffer, buffer, buffer);
            first.launch(PEAK, buffer, buffer, buffer);
            first.launch(new Launch("opencl/sound", "reverse", 1, 8), buffer, buffer, buffer);
            second.launch(PEAK, buffer, buffer, buffer);
            second.finish();
            first.read(buffer, 0, Arena.ofAuto().allocate(8));
        }
    }

    @Test
    void aProgramIsBuiltOnceForAContextAndAKernelOnceForAQueue() {
        useEverything();
        assertThat(Collections.frequency(library.calls, OpenClFunction.BUILD_PROGRAM))
                .isEqualTo(2);
        assertThat(Collections.frequency(library.calls, OpenClFunction.CREATE_KERNEL))
                .isEqualTo(3);
        assertThat(library.live).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whicheverCallFailsIsNamedAndNothingLeaks(boolean allLaterCallsFail) {
        useEverything();
        List<OpenClFunction> calls = List.copyOf(library.calls);
        assertThat(calls)
                .containsAll(List.of(OpenClFunction.values()).stream()
                        .filter(call -> !call.symbol.startsWith("clGet"))
                        .toList());
        for (int i = 0; i < calls.size(); i++) {
            int failing = i + 1;
            library.statuses = call ->
                    library.calls.size() == failing || (allLaterCallsFail && library.calls.size() > failing) ? -5 : 0;
            assertThatThrownBy(this::useEverything)
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContaining(calls.get(i).symbol + " failed with CL_OUT_OF_RESOURCES");
            assertThat(library.live).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "CREATE_CONTEXT, -2, CL_DEVICE_NOT_AVAILABLE, Stop the other programs",
        "BUILD_PROGRAM, -3, CL_COMPILER_NOT_AVAILABLE, full OpenCL driver",
        "CREATE_BUFFER, -4, CL_MEM_OBJECT_ALLOCATION_FAILURE, The device is out of memory",
        "WRITE, -4, CL_MEM_OBJECT_ALLOCATION_FAILURE, The device is out of memory",
        "LAUNCH, -4, CL_MEM_OBJECT_ALLOCATION_FAILURE, The device is out of memory",
        "READ, -5, CL_OUT_OF_RESOURCES, was reset",
        "CREATE_QUEUE, -6, CL_OUT_OF_HOST_MEMORY, -Xmx",
        "BUILD_PROGRAM, -11, CL_BUILD_PROGRAM_FAILURE, the log",
        "LAUNCH, -54, CL_INVALID_WORK_GROUP_SIZE, Kernel peak of peak.cl",
        "FINISH, -9999, (-9999), Update the device"
    })
    void aStatusIsNamedAndExplained(OpenClFunction call, int status, String name, String explanation) {
        library.fail(call, status);
        assertThatThrownBy(this::useEverything).hasMessageContainingAll(call.symbol, name, explanation);
    }

    @Test
    void anUnreadableLogDoesNotHideAFailedBuild() {
        library.statuses = call -> switch (call) {
            case BUILD_PROGRAM -> -11;
            case GET_BUILD_INFO -> -6;
            default -> 0;
        };
        assertThatThrownBy(this::useEverything)
                .hasMessageContainingAll("CL_BUILD_PROGRAM_FAILURE", "log could not be read");
        assertThat(library.live).isEmpty();
    }

    @Test
    void aBufferAboveTheDevicesLimitIsExplained() {
        try (Context context = device.open()) {
            context.allocate(1L << 32).close();
            assertThatThrownBy(() -> context.allocate((1L << 32) + 1))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContainingAll("4294967297 bytes", "at most 4294967296");
        }
    }

    @Test
    void whatIsClosedNeverReachesTheDriverAgain() {
        Context context = device.open();
        Buffer buffer = context.allocate(8);
        Queue queue = context.queue();
        buffer.close();
        assertThatIllegalStateException().isThrownBy(() -> queue.launch(PEAK, buffer, buffer, buffer));
        queue.close();
        context.close();
        library.calls.clear();

        buffer.close();
        queue.close();
        context.close();
        assertThatIllegalStateException().isThrownBy(queue::finish);
        assertThatIllegalStateException().isThrownBy(context::queue);
        assertThat(library.calls).isEmpty();
    }
}
