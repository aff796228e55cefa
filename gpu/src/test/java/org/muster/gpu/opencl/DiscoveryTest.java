package org.muster.gpu.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.muster.gpu.driver.Device;
import org.muster.hmm.DeviceException;

class DiscoveryTest {
    private final FakeLibrary library = new FakeLibrary();

    private List<Device> devices() {
        return OpenClDriver.devices(library);
    }

    @Test
    void everyPlatformsDeviceIsDescribedAndNothingIsHeld() {
        library.platforms = 3;
        assertThat(devices()).hasSize(3).allSatisfy(device -> {
            assertThat(device.name()).isEqualTo("Anvil (driver 7.1)");
            assertThat(device.isCpu()).isFalse();
            assertThat(device.memory()).isEqualTo(1L << 34);
            assertThat(device.obstacle()).isEmpty();
        });
        assertThat(library.live).isEmpty();
    }

    @Test
    void aProcessorThatIsAlsoTheDefaultDeviceIsACpu() {
        library.properties.put(0x1000, 3L);
        assertThat(devices().getFirst().isCpu()).isTrue();
    }

    static List<Arguments> shortcomings() {
        return List.of(
                arguments(0x102F, "OpenCL 1.1 Mesa", "OpenCL 1.1 Mesa, and the kernels need 1.2"),
                arguments(0x102F, "OpenCL 1.0 ", "OpenCL 1.0, and the kernels need 1.2"),
                arguments(0x1030, "cl_amd_fp64 cl_khr_fp16", "no double precision"),
                arguments(0x1027, 0, "not available"),
                arguments(0x1028, 0, "no compiler"),
                arguments(0x1004, 127L, "at most 127 threads"),
                arguments(0x1005, 64L, "at most 64 threads"),
                arguments(0x1023, 32767L, "32767 bytes of local memory"),
                arguments(0x1026, 0, "big-endian"));
    }

    @ParameterizedTest
    @MethodSource("shortcomings")
    void aShortcomingIsAnObstacle(int property, Object value, String reason) {
        library.properties.put(property, value);
        assertThat(devices().getFirst().obstacle().orElseThrow()).contains(reason);
    }

    @ParameterizedTest
    @EnumSource(names = {"GET_PLATFORM_INFO", "GET_DEVICE_IDS", "GET_DEVICE_INFO"})
    void aBrokenPlatformSaysWhyAndHidesNoOther(OpenClFunction broken) {
        library.platforms = 2;
        library.statuses = call -> call == broken && Collections.frequency(library.calls, call) == 1 ? -6 : 0;
        List<Device> devices = devices();
        assertThat(devices).hasSize(2);
        assertThat(devices.getFirst().obstacle().orElseThrow()).contains(broken.symbol, "CL_OUT_OF_HOST_MEMORY");
        assertThatThrownBy(devices.getFirst()::open).isInstanceOf(DeviceException.class);
        assertThat(devices.getLast().obstacle()).isEmpty();
    }

    @Test
    void eitherWayOfHavingNoPlatformAsksForADriver() {
        library.platforms = 0;
        assertThatThrownBy(this::devices).hasMessageContaining("no vendor's driver");
        library.fail(OpenClFunction.GET_PLATFORM_IDS, -1001);
        assertThatThrownBy(this::devices).hasMessageContaining("no vendor's driver");
    }

    @Test
    void aLoaderThatFailsIsNotMistakenForAnEmptyOne() {
        library.fail(OpenClFunction.GET_PLATFORM_IDS, -6);
        assertThatThrownBy(this::devices).hasMessageContaining("clGetPlatformIDs failed with CL_OUT_OF_HOST_MEMORY");
    }

    @Test
    void platformsWithNoDeviceAreNamed() {
        library.fail(OpenClFunction.GET_DEVICE_IDS, -1);
        assertThatThrownBy(this::devices).hasMessageContaining("no OpenCL driver (Acme) found a device");
    }

    @Test
    void aMissingLibraryIsNamed() {
        assertThatThrownBy(() -> SystemOpenClLibrary.load(List.of("libNoOpenCL.so", "libNoOpenCL.so.1")))
                .isInstanceOf(DeviceException.class)
                .hasMessageContainingAll("libNoOpenCL.so.1, is missing", "Install");
    }
}
