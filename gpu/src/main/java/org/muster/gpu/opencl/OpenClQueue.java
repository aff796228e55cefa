package org.muster.gpu.opencl;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.Map;
import org.muster.gpu.driver.Buffer;
import org.muster.gpu.driver.CleanupStack;
import org.muster.gpu.driver.Launch;
import org.muster.gpu.driver.Queue;
import org.muster.hmm.DeviceException;

/** A cl_command_queue. It has kernel objects of its own, since two threads may not set the arguments of one. */
final class OpenClQueue implements Queue {
    private static final int BLOCKING = 1;

    private record Name(String program, String kernel) {}

    private final OpenClLibrary library;
    private final OpenClContext context;
    private final OpenClHandle queue;
    private final Map<Name, OpenClHandle> kernels = new HashMap<>();

    // The driver copies from these before it returns, so every launch reuses them.
    private final MemorySegment argument = Arena.ofAuto().allocate(JAVA_LONG);
    private final MemorySegment threads = Arena.ofAuto().allocate(JAVA_LONG);
    private final MemorySegment group = Arena.ofAuto().allocateFrom(JAVA_LONG, Launch.GROUP);

    OpenClQueue(OpenClLibrary library, OpenClContext context, OpenClHandle queue) {
        this.library = library;
        this.context = context;
        this.queue = queue;
    }

    @Override
    public void write(Buffer buffer, long byteOffset, MemorySegment from) {
        transfer(OpenClFunction.WRITE, buffer, byteOffset, from);
    }

    @Override
    public void read(Buffer buffer, long byteOffset, MemorySegment to) {
        transfer(OpenClFunction.READ, buffer, byteOffset, to);
    }

    private void transfer(OpenClFunction call, Buffer buffer, long byteOffset, MemorySegment host) {
        MemorySegment device = ((OpenClHandle) buffer).pointer();
        library.run(call, queue.pointer(), device, BLOCKING, byteOffset, host.byteSize(), host, 0, NULL, NULL);
    }

    @Override
    public void launch(Launch launch, Buffer ints, Buffer reals, Buffer work) {
        MemorySegment commands = queue.pointer();
        try {
            MemorySegment kernel = kernel(launch);
            int index = 0;
            setBuffer(kernel, index++, ints);
            setBuffer(kernel, index++, reals);
            setBuffer(kernel, index++, work);
            for (int value : launch.arguments()) {
                argument.set(JAVA_INT, 0, value);
                library.run(OpenClFunction.SET_ARGUMENT, kernel, index++, JAVA_INT.byteSize(), argument);
            }
            if (launch.sharedBytes() > 0) {
                library.run(OpenClFunction.SET_ARGUMENT, kernel, index, (long) launch.sharedBytes(), NULL);
            }
            threads.set(JAVA_LONG, 0, (long) launch.groups() * Launch.GROUP);
            library.run(OpenClFunction.LAUNCH, commands, kernel, 1, NULL, threads, group, 0, NULL, NULL);
            // Or the driver may hold it back until this queue is next waited for.
            library.run(OpenClFunction.FLUSH, commands);
        } catch (DeviceException e) {
            throw new DeviceException(
                    "Kernel " + launch.kernel() + " of " + launch.program() + ".cl: " + e.getMessage());
        }
    }

    private MemorySegment kernel(Launch launch) {
        return kernels.computeIfAbsent(
                        new Name(launch.program(), launch.kernel()), name -> context.kernel(name.program, name.kernel))
                .pointer();
    }

    private void setBuffer(MemorySegment kernel, int index, Buffer buffer) {
        argument.set(ADDRESS, 0, ((OpenClHandle) buffer).pointer());
        library.run(OpenClFunction.SET_ARGUMENT, kernel, index, ADDRESS.byteSize(), argument);
    }

    @Override
    public void finish() {
        library.run(OpenClFunction.FINISH, queue.pointer());
    }

    @Override
    public void close() {
        if (!queue.isClosed()) {
            var cleanup = new CleanupStack();
            cleanup.add(queue::close);
            kernels.values().forEach(kernel -> cleanup.add(kernel::close));
            cleanup.add(this::finish);
            cleanup.release();
        }
    }
}
