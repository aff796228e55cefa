package org.muster.gpu.opencl;

import org.muster.hmm.DeviceException;

/** What OpenCL's status codes mean, and what a user can do about each. */
final class OpenClStatus {
    static final int SUCCESS = 0;
    static final int DEVICE_NOT_FOUND = -1;
    static final int BUILD_PROGRAM_FAILURE = -11;
    static final int PLATFORM_NOT_FOUND = -1001;

    private OpenClStatus() {}

    static void check(OpenClFunction call, int status) {
        if (status != SUCCESS) {
            throw new DeviceException(describe(call, status));
        }
    }

    static String describe(OpenClFunction call, int status) {
        return "OpenCL's " + call.symbol + " failed with " + name(status) + " (" + status + "). " + cure(status);
    }

    // Drivers may put off an allocation until its first use, so any call can be the one to run out of memory.
    private static String cure(int status) {
        return switch (status) {
            case -2 -> "Stop the other programs that use the device, or choose another back end.";
            case -3 -> "Install the vendor's full OpenCL driver, which has a compiler.";
            case -4 ->
                "The device is out of memory. Stop the other programs that use it, give Muster less with -Dmuster.gpu.megabytes=N, or choose another back end.";
            case -5 ->
                "The device ran out of memory or registers, or was reset. Stop the other programs that use it, or choose another back end.";
            case -6 ->
                "The driver could not get host memory. Close other programs, or give Java a smaller heap (-Xmx).";
            default -> "Update the device's driver, or choose another back end. If it persists, please report it.";
        };
    }

    /** Leaves out those about features that we never use, such as images. */
    private static String name(int status) {
        return switch (status) {
            case -1 -> "CL_DEVICE_NOT_FOUND";
            case -2 -> "CL_DEVICE_NOT_AVAILABLE";
            case -3 -> "CL_COMPILER_NOT_AVAILABLE";
            case -4 -> "CL_MEM_OBJECT_ALLOCATION_FAILURE";
            case -5 -> "CL_OUT_OF_RESOURCES";
            case -6 -> "CL_OUT_OF_HOST_MEMORY";
            case -11 -> "CL_BUILD_PROGRAM_FAILURE";
            case -14 -> "CL_EXEC_STATUS_ERROR_FOR_EVENTS_IN_WAIT_LIST";
            case -30 -> "CL_INVALID_VALUE";
            case -31 -> "CL_INVALID_DEVICE_TYPE";
            case -32 -> "CL_INVALID_PLATFORM";
            case -33 -> "CL_INVALID_DEVICE";
            case -34 -> "CL_INVALID_CONTEXT";
            case -35 -> "CL_INVALID_QUEUE_PROPERTIES";
            case -36 -> "CL_INVALID_COMMAND_QUEUE";
            case -37 -> "CL_INVALID_HOST_PTR";
            case -38 -> "CL_INVALID_MEM_OBJECT";
            case -42 -> "CL_INVALID_BINARY";
            case -43 -> "CL_INVALID_BUILD_OPTIONS";
            case -44 -> "CL_INVALID_PROGRAM";
            case -45 -> "CL_INVALID_PROGRAM_EXECUTABLE";
            case -46 -> "CL_INVALID_KERNEL_NAME";
            case -47 -> "CL_INVALID_KERNEL_DEFINITION";
            case -48 -> "CL_INVALID_KERNEL";
            case -49 -> "CL_INVALID_ARG_INDEX";
            case -50 -> "CL_INVALID_ARG_VALUE";
            case -51 -> "CL_INVALID_ARG_SIZE";
            case -52 -> "CL_INVALID_KERNEL_ARGS";
            case -53 -> "CL_INVALID_WORK_DIMENSION";
            case -54 -> "CL_INVALID_WORK_GROUP_SIZE";
            case -55 -> "CL_INVALID_WORK_ITEM_SIZE";
            case -59 -> "CL_INVALID_OPERATION";
            case -61 -> "CL_INVALID_BUFFER_SIZE";
            case -63 -> "CL_INVALID_GLOBAL_WORK_SIZE";
            case -64 -> "CL_INVALID_PROPERTY";
            default -> "an unexpected status";
        };
    }
}
