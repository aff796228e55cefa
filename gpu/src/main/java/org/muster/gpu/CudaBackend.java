package org.muster.gpu;

import java.util.OptionalInt;
import org.muster.gpu.cuda.CudaDriver;

/** The kernels on an NVIDIA device, through JCuda. */
public final class CudaBackend extends GpuBackend {
    private static final DriverDevices DEVICES = new DriverDevices("cuda", 3, new CudaDriver());

    /** For the service loader. */
    public CudaBackend() {
        super(DEVICES, OptionalInt.empty());
    }
}
