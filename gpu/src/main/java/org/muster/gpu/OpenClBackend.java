package org.muster.gpu;

import java.util.OptionalInt;
import org.muster.gpu.opencl.OpenClDriver;

/** The kernels on any OpenCL device that has double precision. */
public final class OpenClBackend extends GpuBackend {
    private static final DriverDevices DEVICES = new DriverDevices("opencl", 2, new OpenClDriver());

    /** For the service loader. */
    public OpenClBackend() {
        super(DEVICES, OptionalInt.empty());
    }
}
