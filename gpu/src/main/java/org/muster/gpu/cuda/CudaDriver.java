package org.muster.gpu.cuda;

import java.util.List;
import org.muster.gpu.driver.Device;
import org.muster.gpu.driver.Driver;

/** NVIDIA's driver API, through JCuda. This class names none of JCuda's, so it loads where they are absent. */
public final class CudaDriver implements Driver {
    /** Loads nothing until it is asked for devices. */
    public CudaDriver() {}

    @Override
    public List<Device> devices() {
        CudaLibraries.load();
        return CudaDevice.all();
    }
}
