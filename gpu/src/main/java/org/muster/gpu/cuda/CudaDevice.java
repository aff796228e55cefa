package org.muster.gpu.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_MODE;
import static org.muster.gpu.cuda.CudaStatus.check;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import jcuda.driver.CUcomputemode;
import jcuda.driver.CUdevice;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.muster.gpu.driver.Context;
import org.muster.gpu.driver.Device;
import org.muster.hmm.DeviceException;

/** An NVIDIA GPU. */
record CudaDevice(CUdevice handle, String name, long memory, Optional<String> obstacle) implements Device {
    /** CUDA 10.0, the first to read version 6.3 of PTX, which gpu/ptx declares. */
    private static final int LEAST_DRIVER = 10_000;

    /** Compute capability 7.5, the target of gpu/ptx. */
    private static final int LEAST_CAPABILITY = 75;

    static List<Device> all() {
        check("cuInit", JCudaDriver.cuInit(0));
        int[] version = new int[1];
        check("cuDriverGetVersion", JCudaDriver.cuDriverGetVersion(version));
        if (version[0] < LEAST_DRIVER) {
            throw new DeviceException("NVIDIA's driver is for " + cuda(version[0]) + ", and the kernels need "
                    + cuda(LEAST_DRIVER) + " or later. Update the driver.");
        }
        int[] count = new int[1];
        check("cuDeviceGetCount", JCudaDriver.cuDeviceGetCount(count));
        if (count[0] == 0) {
            throw CudaStatus.failure("cuDeviceGetCount", CUresult.CUDA_ERROR_NO_DEVICE);
        }
        return IntStream.range(0, count[0])
                .mapToObj(ordinal -> describe(ordinal, version[0]))
                .toList();
    }

    private static Device describe(int ordinal, int version) {
        var handle = new CUdevice();
        check("cuDeviceGet", JCudaDriver.cuDeviceGet(handle, ordinal));
        byte[] name = new byte[256];
        check("cuDeviceGetName", JCudaDriver.cuDeviceGetName(name, name.length, handle));
        long[] memory = new long[1];
        check("cuDeviceTotalMem", JCudaDriver.cuDeviceTotalMem(memory, handle));
        String model = new String(name, UTF_8).split("\0", 2)[0];
        return new CudaDevice(handle, model + " (" + cuda(version) + ")", memory[0], obstacle(handle));
    }

    private static Optional<String> obstacle(CUdevice handle) {
        int major = attribute(handle, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR);
        int minor = attribute(handle, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR);
        if (10 * major + minor < LEAST_CAPABILITY) {
            return Optional.of("its compute capability is " + major + "." + minor
                    + ", and the kernels need 7.5 (Turing) or later. Use the opencl back end.");
        }
        if (attribute(handle, CU_DEVICE_ATTRIBUTE_COMPUTE_MODE) == CUcomputemode.CU_COMPUTEMODE_PROHIBITED) {
            return Optional.of("its compute mode is \"prohibited\". Ask its administrator to run nvidia-smi -c 0.");
        }
        return Optional.empty();
    }

    private static int attribute(CUdevice handle, int attribute) {
        int[] value = new int[1];
        check("cuDeviceGetAttribute", JCudaDriver.cuDeviceGetAttribute(value, attribute, handle));
        return value[0];
    }

    private static String cuda(int version) {
        return "CUDA " + version / 1000 + "." + version % 1000 / 10;
    }

    @Override
    public boolean isCpu() {
        return false;
    }

    @Override
    public Context open() {
        return new CudaContext(handle);
    }
}
