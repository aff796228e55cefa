package org.muster.gpu.opencl;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.Map;
import org.muster.gpu.driver.Buffer;
import org.muster.gpu.driver.CleanupStack;
import org.muster.gpu.driver.Context;
import org.muster.gpu.driver.Queue;
import org.muster.hmm.DeviceException;

/** A cl_context of one device, and the programs that have been built for it. */
final class OpenClContext implements Context {
    private static final long CONTEXT_PLATFORM = 0x1084;
    private static final long MEM_READ_WRITE = 1;
    private static final int PROGRAM_BUILD_LOG = 0x1183;

    // Nothing here may loosen the arithmetic. Warnings are off, since some drivers print them.
    private static final String BUILD_OPTIONS = "-cl-std=CL1.2 -w";

    private final OpenClLibrary library;
    private final MemorySegment device;
    private final long largestBuffer;
    private final OpenClHandle context;
    private final Map<String, OpenClHandle> programs = new HashMap<>();

    OpenClContext(OpenClLibrary library, MemorySegment platform, MemorySegment device, long largestBuffer) {
        this.library = library;
        this.device = device;
        this.largestBuffer = largestBuffer;
        try (var arena = Arena.ofConfined()) {
            MemorySegment properties = arena.allocateFrom(JAVA_LONG, CONTEXT_PLATFORM, platform.address(), 0);
            MemorySegment devices = arena.allocateFrom(ADDRESS, device);
            context = library.create(OpenClFunction.CREATE_CONTEXT, properties, 1, devices, NULL, NULL);
        }
    }

    @Override
    public Buffer allocate(long bytes) {
        if (bytes > largestBuffer) {
            throw new DeviceException("A buffer of " + bytes + " bytes is needed, but the device allows at most "
                    + largestBuffer + " in one (CL_DEVICE_MAX_MEM_ALLOC_SIZE). Use a device with more memory, or"
                    + " choose another back end.");
        }
        return library.create(OpenClFunction.CREATE_BUFFER, context.pointer(), MEM_READ_WRITE, bytes, NULL);
    }

    @Override
    public Queue queue() {
        return new OpenClQueue(
                library, this, library.create(OpenClFunction.CREATE_QUEUE, context.pointer(), device, 0L));
    }

    /** Returns a new kernel object, which the caller must close. */
    synchronized OpenClHandle kernel(String program, String name) {
        MemorySegment built = programs.computeIfAbsent(program, this::build).pointer();
        try (var arena = Arena.ofConfined()) {
            return library.create(OpenClFunction.CREATE_KERNEL, built, arena.allocateFrom(name));
        }
    }

    private OpenClHandle build(String name) {
        try (var arena = Arena.ofConfined()) {
            MemorySegment texts = arena.allocateFrom(ADDRESS, arena.allocateFrom(ProgramSource.of(name)));
            OpenClHandle program = library.create(OpenClFunction.CREATE_PROGRAM, context.pointer(), 1, texts, NULL);
            MemorySegment options = arena.allocateFrom(BUILD_OPTIONS);
            int status = library.status(OpenClFunction.BUILD_PROGRAM, program.pointer(), 0, NULL, options, NULL, NULL);
            if (status == OpenClStatus.SUCCESS) {
                return program;
            }
            try (program) {
                String failure = OpenClStatus.describe(OpenClFunction.BUILD_PROGRAM, status);
                throw new DeviceException(
                        status == OpenClStatus.BUILD_PROGRAM_FAILURE ? failure + "\n" + log(program) : failure);
            }
        }
    }

    private String log(OpenClHandle program) {
        try {
            return "The compiler said:\n"
                    + library.text(OpenClFunction.GET_BUILD_INFO, program.pointer(), device, PROGRAM_BUILD_LOG);
        } catch (DeviceException e) {
            return "The compiler's log could not be read: " + e.getMessage();
        }
    }

    @Override
    public synchronized void close() {
        var cleanup = new CleanupStack();
        cleanup.add(context::close);
        programs.values().forEach(program -> cleanup.add(program::close));
        cleanup.release();
    }
}
