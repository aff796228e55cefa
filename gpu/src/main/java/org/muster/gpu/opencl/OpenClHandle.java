package org.muster.gpu.opencl;

import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicBoolean;
import org.muster.gpu.driver.Buffer;

/** A buffer or other OpenCL object. It is released once, and then refuses use, which would crash the driver. */
final class OpenClHandle implements Buffer {
    private final OpenClLibrary library;
    private final OpenClFunction release;
    private final MemorySegment pointer;
    private final AtomicBoolean closed = new AtomicBoolean();

    OpenClHandle(OpenClLibrary library, OpenClFunction release, MemorySegment pointer) {
        this.library = library;
        this.release = release;
        this.pointer = pointer;
    }

    MemorySegment pointer() {
        if (closed.get()) {
            throw new IllegalStateException("An OpenCL object was used after " + release.symbol + ".");
        }
        return pointer;
    }

    boolean isClosed() {
        return closed.get();
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            library.run(release, pointer);
        }
    }
}
