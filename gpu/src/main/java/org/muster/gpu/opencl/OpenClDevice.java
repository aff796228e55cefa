package org.muster.gpu.opencl;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.muster.gpu.driver.Context;
import org.muster.gpu.driver.Device;
import org.muster.gpu.driver.Launch;

/** A cl_device_id. It asks the driver everything at once, so that only its construction and opening can fail. */
final class OpenClDevice implements Device {
    private static final int TYPE = 0x1000;
    private static final int MAX_WORK_GROUP_SIZE = 0x1004;
    private static final int MAX_WORK_ITEM_SIZES = 0x1005;
    private static final int MAX_MEM_ALLOC_SIZE = 0x1010;
    private static final int GLOBAL_MEM_SIZE = 0x101F;
    private static final int LOCAL_MEM_SIZE = 0x1023;
    private static final int ENDIAN_LITTLE = 0x1026;
    private static final int AVAILABLE = 0x1027;
    private static final int COMPILER_AVAILABLE = 0x1028;
    private static final int NAME = 0x102B;
    private static final int DRIVER_VERSION = 0x102D;
    private static final int VERSION = 0x102F;
    private static final int EXTENSIONS = 0x1030;
    private static final long TYPE_CPU = 1 << 1;

    private final OpenClLibrary library;
    private final MemorySegment platform;
    private final MemorySegment id;
    private final String name;
    private final boolean isCpu;
    private final long memory;
    private final long largestBuffer;
    private final @Nullable String obstacle;

    OpenClDevice(OpenClLibrary library, MemorySegment platform, MemorySegment id) {
        this.library = library;
        this.platform = platform;
        this.id = id;
        name = text(NAME) + " (driver " + text(DRIVER_VERSION) + ")";
        isCpu = (number(TYPE) & TYPE_CPU) != 0;
        memory = number(GLOBAL_MEM_SIZE);
        largestBuffer = number(MAX_MEM_ALLOC_SIZE);
        obstacle = findObstacle();
    }

    private @Nullable String findObstacle() {
        String version = text(VERSION);
        if (version.matches("OpenCL 1\\.[01]( .*)?")) {
            return "it has " + version + ", and the kernels need 1.2. Update its driver, or use another device.";
        }
        if (!(" " + text(EXTENSIONS) + " ").contains(" cl_khr_fp64 ")) {
            return "it has no double precision (cl_khr_fp64). Use another device.";
        }
        if (!flag(AVAILABLE)) {
            return "its driver says that it is not available. Stop the other programs that use it, or restart the machine.";
        }
        if (!flag(COMPILER_AVAILABLE)) {
            return "its driver has no compiler. Install the vendor's full OpenCL driver.";
        }
        long threads = Math.min(number(MAX_WORK_GROUP_SIZE), number(MAX_WORK_ITEM_SIZES));
        if (threads < Launch.GROUP) {
            return "its groups have at most " + threads + " threads, and the kernels need " + Launch.GROUP
                    + ". Use another device.";
        }
        long shared = number(LOCAL_MEM_SIZE);
        if (shared < Launch.MOST_SHARED_BYTES) {
            return "it has " + shared + " bytes of local memory, and the kernels need " + Launch.MOST_SHARED_BYTES
                    + ". Use another device.";
        }
        return flag(ENDIAN_LITTLE) ? null : "it is big-endian. Use another device.";
    }

    private String text(int property) {
        return library.text(OpenClFunction.GET_DEVICE_INFO, id, property);
    }

    /** Returns the first, if the property has several. */
    private long number(int property) {
        return library.query(OpenClFunction.GET_DEVICE_INFO, id, property).get(JAVA_LONG, 0);
    }

    private boolean flag(int property) {
        return library.query(OpenClFunction.GET_DEVICE_INFO, id, property).get(JAVA_INT, 0) != 0;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isCpu() {
        return isCpu;
    }

    @Override
    public long memory() {
        return memory;
    }

    @Override
    public Optional<String> obstacle() {
        return Optional.ofNullable(obstacle);
    }

    @Override
    public Context open() {
        return new OpenClContext(library, platform, id, largestBuffer);
    }
}
