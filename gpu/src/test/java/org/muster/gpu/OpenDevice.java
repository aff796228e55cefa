package org.muster.gpu;

import org.muster.gpu.layout.WorkHeader;
import org.muster.gpu.opencl.InstalledOpenCl;
import org.muster.gpu.runtime.BatchStorage;
import org.muster.gpu.runtime.SharedDevice;

/** The installed OpenCL device, held open so that each program is built once. */
public final class OpenDevice implements AutoCloseable {
    public final SharedDevice device = new SharedDevice(InstalledOpenCl.device());
    private final BatchStorage nothing =
            new BatchStorage(device, LaunchShapes.WIDE_TEAMS.limits, new WorkHeader(0, 0), _ -> {});

    @Override
    public void close() {
        nothing.close();
    }
}
