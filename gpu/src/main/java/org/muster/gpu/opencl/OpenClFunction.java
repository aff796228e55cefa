package org.muster.gpu.opencl;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;

/** The functions of OpenCL 1.2 that we use, as CL/cl.h declares them. A size_t has 64 bits. */
enum OpenClFunction {
    GET_PLATFORM_IDS("clGetPlatformIDs", JAVA_INT, JAVA_INT, ADDRESS, ADDRESS),
    GET_PLATFORM_INFO("clGetPlatformInfo", JAVA_INT, ADDRESS, JAVA_INT, JAVA_LONG, ADDRESS, ADDRESS),
    GET_DEVICE_IDS("clGetDeviceIDs", JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT, ADDRESS, ADDRESS),
    GET_DEVICE_INFO("clGetDeviceInfo", JAVA_INT, ADDRESS, JAVA_INT, JAVA_LONG, ADDRESS, ADDRESS),
    CREATE_CONTEXT("clCreateContext", ADDRESS, ADDRESS, JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS),
    CREATE_QUEUE("clCreateCommandQueue", ADDRESS, ADDRESS, ADDRESS, JAVA_LONG, ADDRESS),
    CREATE_BUFFER("clCreateBuffer", ADDRESS, ADDRESS, JAVA_LONG, JAVA_LONG, ADDRESS, ADDRESS),
    CREATE_PROGRAM("clCreateProgramWithSource", ADDRESS, ADDRESS, JAVA_INT, ADDRESS, ADDRESS, ADDRESS),
    CREATE_KERNEL("clCreateKernel", ADDRESS, ADDRESS, ADDRESS, ADDRESS),
    BUILD_PROGRAM("clBuildProgram", JAVA_INT, ADDRESS, JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS),
    GET_BUILD_INFO("clGetProgramBuildInfo", JAVA_INT, ADDRESS, ADDRESS, JAVA_INT, JAVA_LONG, ADDRESS, ADDRESS),
    SET_ARGUMENT("clSetKernelArg", JAVA_INT, ADDRESS, JAVA_INT, JAVA_LONG, ADDRESS),
    LAUNCH(
            "clEnqueueNDRangeKernel",
            JAVA_INT,
            ADDRESS,
            ADDRESS,
            JAVA_INT,
            ADDRESS,
            ADDRESS,
            ADDRESS,
            JAVA_INT,
            ADDRESS,
            ADDRESS),
    READ(
            "clEnqueueReadBuffer",
            JAVA_INT,
            ADDRESS,
            ADDRESS,
            JAVA_INT,
            JAVA_LONG,
            JAVA_LONG,
            ADDRESS,
            JAVA_INT,
            ADDRESS,
            ADDRESS),
    WRITE(
            "clEnqueueWriteBuffer",
            JAVA_INT,
            ADDRESS,
            ADDRESS,
            JAVA_INT,
            JAVA_LONG,
            JAVA_LONG,
            ADDRESS,
            JAVA_INT,
            ADDRESS,
            ADDRESS),
    FLUSH("clFlush", JAVA_INT, ADDRESS),
    FINISH("clFinish", JAVA_INT, ADDRESS),
    RELEASE_CONTEXT("clReleaseContext", JAVA_INT, ADDRESS),
    RELEASE_QUEUE("clReleaseCommandQueue", JAVA_INT, ADDRESS),
    RELEASE_BUFFER("clReleaseMemObject", JAVA_INT, ADDRESS),
    RELEASE_PROGRAM("clReleaseProgram", JAVA_INT, ADDRESS),
    RELEASE_KERNEL("clReleaseKernel", JAVA_INT, ADDRESS);

    final String symbol;

    @SuppressWarnings("ImmutableEnumChecker") // Descriptors are immutable.
    final FunctionDescriptor descriptor;

    OpenClFunction(String symbol, MemoryLayout result, MemoryLayout... parameters) {
        this.symbol = symbol;
        this.descriptor = FunctionDescriptor.of(result, parameters);
    }
}
