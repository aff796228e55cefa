package org.muster.gpu.opencl;

import static org.muster.gpu.opencl.OpenClFunction.CType.INT;
import static org.muster.gpu.opencl.OpenClFunction.CType.LONG;
import static org.muster.gpu.opencl.OpenClFunction.CType.PTR;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;

/** The functions of OpenCL 1.2 that we use, as CL/cl.h declares them. A size_t has 64 bits. */
enum OpenClFunction {
    GET_PLATFORM_IDS("clGetPlatformIDs", INT, INT, PTR, PTR),
    GET_PLATFORM_INFO("clGetPlatformInfo", INT, PTR, INT, LONG, PTR, PTR),
    GET_DEVICE_IDS("clGetDeviceIDs", INT, PTR, LONG, INT, PTR, PTR),
    GET_DEVICE_INFO("clGetDeviceInfo", INT, PTR, INT, LONG, PTR, PTR),
    CREATE_CONTEXT("clCreateContext", PTR, PTR, INT, PTR, PTR, PTR, PTR),
    CREATE_QUEUE("clCreateCommandQueue", PTR, PTR, PTR, LONG, PTR),
    CREATE_BUFFER("clCreateBuffer", PTR, PTR, LONG, LONG, PTR, PTR),
    CREATE_PROGRAM("clCreateProgramWithSource", PTR, PTR, INT, PTR, PTR, PTR),
    CREATE_KERNEL("clCreateKernel", PTR, PTR, PTR, PTR),
    BUILD_PROGRAM("clBuildProgram", INT, PTR, INT, PTR, PTR, PTR, PTR),
    GET_BUILD_INFO("clGetProgramBuildInfo", INT, PTR, PTR, INT, LONG, PTR, PTR),
    SET_ARGUMENT("clSetKernelArg", INT, PTR, INT, LONG, PTR),
    LAUNCH("clEnqueueNDRangeKernel", INT, PTR, PTR, INT, PTR, PTR, PTR, INT, PTR, PTR),
    READ("clEnqueueReadBuffer", INT, PTR, PTR, INT, LONG, LONG, PTR, INT, PTR, PTR),
    WRITE("clEnqueueWriteBuffer", INT, PTR, PTR, INT, LONG, LONG, PTR, INT, PTR, PTR),
    FLUSH("clFlush", INT, PTR),
    FINISH("clFinish", INT, PTR),
    RELEASE_CONTEXT("clReleaseContext", INT, PTR),
    RELEASE_QUEUE("clReleaseCommandQueue", INT, PTR),
    RELEASE_BUFFER("clReleaseMemObject", INT, PTR),
    RELEASE_PROGRAM("clReleaseProgram", INT, PTR),
    RELEASE_KERNEL("clReleaseKernel", INT, PTR);

    /** The C types. LONG stands for a size_t and for a bit field too. */
    static final class CType {
        static final MemoryLayout INT = ValueLayout.JAVA_INT;
        static final MemoryLayout LONG = ValueLayout.JAVA_LONG;
        static final MemoryLayout PTR = ValueLayout.ADDRESS;

        private CType() {}
    }

    final String symbol;

    @SuppressWarnings("ImmutableEnumChecker") // Descriptors are immutable.
    final FunctionDescriptor descriptor;

    OpenClFunction(String symbol, MemoryLayout result, MemoryLayout... parameters) {
        this.symbol = symbol;
        this.descriptor = FunctionDescriptor.of(result, parameters);
    }

    /** Returns the function that releases what this one creates. */
    OpenClFunction release() {
        return valueOf(name().replace("CREATE_", "RELEASE_"));
    }
}
