package org.muster.gpu.opencl;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import org.muster.gpu.driver.Device;
import org.muster.hmm.DeviceException;

/** What this machine has. A test that needs more is skipped, or fails under -Dmuster.gpu.required=true. */
public final class InstalledOpenCl {
    private InstalledOpenCl() {}

    /** Returns the first OpenCL device that can run the kernels. */
    public static Device device() {
        try {
            return new OpenClDriver()
                    .devices().stream()
                            .filter(device -> device.obstacle().isEmpty())
                            .findFirst()
                            .orElseThrow(() -> missing("No OpenCL device can run the kernels."));
        } catch (DeviceException e) {
            throw missing("OpenCL cannot run: " + e.getMessage());
        }
    }

    static RuntimeException missing(String reason) {
        return Boolean.getBoolean("muster.gpu.required") ? fail(reason) : abort(reason);
    }
}
