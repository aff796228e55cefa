package org.muster.gpu.opencl;

import java.lang.foreign.MemorySegment;
import org.muster.gpu.driver.Buffer;

/** A cl_mem. */
record OpenClBuffer(OpenClHandle handle) implements Buffer {
    static MemorySegment pointer(Buffer buffer) {
        return ((OpenClBuffer) buffer).handle.pointer();
    }

    @Override
    public void close() {
        handle.close();
    }
}
