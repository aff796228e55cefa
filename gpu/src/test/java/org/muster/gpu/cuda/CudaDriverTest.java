package org.muster.gpu.cuda;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import jcuda.Pointer;
import jcuda.driver.CUresult;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.gpu.driver.Device;
import org.muster.hmm.DeviceException;

class CudaDriverTest {
    @Test
    void aMissingDriverIsNamed() {
        assertThatThrownBy(() -> CudaLibraries.loadDriver("libcuda-absent.so.1"))
                .isInstanceOf(DeviceException.class)
                .hasMessageContainingAll("libcuda-absent.so.1", "install its driver")
                .hasNoCause();
    }

    @Test
    void onlyLinuxAndWindowsOnX86HaveADriver() {
        assertThat(CudaLibraries.driverName("Linux", "amd64")).isEqualTo("libcuda.so.1");
        assertThat(CudaLibraries.driverName("Windows 11", "amd64")).isEqualTo("nvcuda.dll");
        assertThatThrownBy(() -> CudaLibraries.driverName("Mac OS X", "x86_64"))
                .hasMessageContaining("Mac OS X on x86_64");
        assertThatThrownBy(() -> CudaLibraries.driverName("Linux", "aarch64")).hasMessageContaining("Linux on aarch64");
    }

    @Nested
    @Tag("extended")
    @ExtendWith(StandIn.class)
    class WithADriver {
        private static final String NATIVES = "lib/libJCudaDriver-12.6.0-linux-x86_64.so";

        private final CudaDriver driver = new CudaDriver();

        @Test
        void devicesAreDescribedInOrderWithoutBeingOpened() {
            StandIn.set("devices", 2);
            StandIn.set("memory", 5L << 32);
            List<Device> devices = driver.devices();
            assertThat(devices)
                    .extracting(Device::name)
                    .containsExactly(
                            "Test stand-in 0, not a GPU (CUDA 12.6)", "Test stand-in 1, not a GPU (CUDA 12.6)");
            assertThat(devices.getLast().memory()).isEqualTo(5L << 32);
            assertThat(devices.getLast().obstacle()).isEmpty();
            assertThat(StandIn.count("cuCtxCreate")).isZero();
        }

        @ParameterizedTest
        @CsvSource({
            "devices, 0, CUDA_VISIBLE_DEVICES",
            "version, 9020, 'is for CUDA 9.2, and the kernels need CUDA 10.0'"
        })
        void aDriverThatIsOfNoUseSaysWhy(String setting, int value, String reason) {
            StandIn.set(setting, value);
            assertThatThrownBy(driver::devices)
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContaining(reason);
        }

        @ParameterizedTest
        @CsvSource({"capability, 70, compute capability is 7.0", "compute mode, 2, prohibited"})
        void aDeviceThatIsOfNoUseSaysWhy(String setting, int value, String reason) {
            StandIn.set(setting, value);
            assertThat(driver.devices().getFirst().obstacle().orElseThrow()).contains(reason);
        }

        @ParameterizedTest
        @CsvSource({
            CUresult.CUDA_ERROR_STUB_LIBRARY + ", CUDA_ERROR_STUB_LIBRARY, stubs folder",
            CUresult.CUDA_ERROR_SYSTEM_DRIVER_MISMATCH + ", CUDA_ERROR_SYSTEM_DRIVER_MISMATCH, Restart the machine",
            "12345, status 12345, nvidia-smi"
        })
        void aDriverThatCannotStartGivesItsStatusAndTheCure(int status, String name, String cure) {
            StandIn.fail("cuInit", 1, status);
            assertThatThrownBy(driver::devices).hasMessageContainingAll("cuInit failed with " + name, cure);
        }

        @Test
        void aMissingJcudaIsNamed() throws Exception {
            assertThat(refusalWith()).startsWith("JCuda is not on the class path.");
        }

        @Test
        void missingNativesAreNamed() throws Exception {
            assertThat(refusalWith(home(Pointer.class))).startsWith("JCuda's natives are not on the class path.");
        }

        @Test
        void nativesThatDoNotLoadGiveTheSystemsReasonInOneLine(@TempDir Path folder) throws Exception {
            Files.createDirectory(folder.resolve("lib"));
            try (var whole = Pointer.class.getResourceAsStream("/" + NATIVES)) {
                String library = new String(whole.readAllBytes(), ISO_8859_1);
                Files.writeString(folder.resolve(NATIVES), library.replace("libcuda.so", "libgone.so"), ISO_8859_1);
            }
            assertThat(refusalWith(home(Pointer.class), folder.toUri().toURL()))
                    .contains("did not load", "libgone.so.1")
                    .hasLineCount(1);
        }

        /** Returns what devices() says, twice over, on a class path of only this project and the given places. */
        private static String refusalWith(URL... places) throws Exception {
            URL[] path = Arrays.copyOf(places, places.length + 2);
            path[places.length] = home(CudaDriver.class);
            path[places.length + 1] = home(DeviceException.class);
            String temporary = System.getProperty("java.io.tmpdir");
            try (var loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
                Object driver = loader.loadClass(CudaDriver.class.getName())
                        .getConstructor()
                        .newInstance();
                String refusal = refusal(driver);
                assertThat(refusal(driver)).isEqualTo(refusal);
                assertThat(System.getProperty("java.io.tmpdir")).isEqualTo(temporary);
                return refusal;
            }
        }

        private static String refusal(Object driver) throws Exception {
            try {
                return "It found " + driver.getClass().getMethod("devices").invoke(driver);
            } catch (InvocationTargetException e) {
                assertThat(e.getCause().getClass().getName()).isEqualTo(DeviceException.class.getName());
                return e.getCause().getMessage();
            }
        }

        private static URL home(Class<?> type) {
            return type.getProtectionDomain().getCodeSource().getLocation();
        }
    }
}
