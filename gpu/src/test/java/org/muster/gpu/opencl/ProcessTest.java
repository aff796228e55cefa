package org.muster.gpu.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.gpu.driver.Buffer;
import org.muster.gpu.driver.Context;
import org.muster.gpu.driver.Device;
import org.muster.gpu.driver.Launch;
import org.muster.gpu.driver.Queue;
import org.muster.hmm.DeviceException;

/** What depends on the libraries and options that a process starts with. */
@Tag("extended")
class ProcessTest {
    static final class Run {
        public static void main(String[] names) {
            try {
                Device device = new OpenClDriver().devices().getFirst();
                int[] arguments = names[1].equals("reverse") ? new int[] {1, 1, 128} : new int[0];
                try (Context context = device.open();
                        Buffer input = context.allocate(1024);
                        Buffer work = context.allocate(1024);
                        Queue queue = context.queue()) {
                    queue.write(input, 0, Arena.ofAuto().allocate(1024));
                    queue.launch(new Launch(names[0], names[1], 1, 1024, arguments), input, input, work);
                }
                System.out.print("Ran on " + device.name());
            } catch (DeviceException e) {
                System.out.print(e.getMessage());
            }
        }
    }

    @Test
    void deniedNativeAccessNamesTheOptionThatGrantsIt() throws Exception {
        assertThat(ChildJvm.output(List.of(), "--illegal-native-access=deny", Run.class))
                .isEqualTo("Java denies Muster native access. Start it with --enable-native-access=ALL-UNNAMED.");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLoaderWithNoVendorsAsksForADriver(@TempDir Path empty) throws Exception {
        InstalledOpenCl.device();
        var environment = List.of("env", "-u", "LD_PRELOAD", "-u", "OCL_ICD_FILENAMES", "OCL_ICD_VENDORS=" + empty);
        assertThat(ChildJvm.output(environment, "--enable-native-access=ALL-UNNAMED", Run.class))
                .startsWith("the OpenCL library found no vendor's driver");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLibraryThatIsNotOpenClIsRefused() {
        assertThatThrownBy(() -> SystemOpenClLibrary.load(List.of("libNoOpenCL.so", "libc.so.6")))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("libc.so.6 has no function clGetPlatformIDs");
    }

    @Test
    void oclgrindFindsNothingInASoundKernelOrInOurCalls() throws Exception {
        assertThat(ChildJvm.underOclgrind(Run.class, "opencl/sound", "reverse")).matches("Ran on Oclgrind.*");
    }

    @ParameterizedTest
    @CsvSource({"race, data race", "overrun, Invalid write"})
    void oclgrindReportsAnUnsoundKernel(String kernel, String report) throws Exception {
        assertThat(ChildJvm.underOclgrind(Run.class, "opencl/unsound", kernel)).contains(report);
    }
}
