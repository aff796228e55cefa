package org.muster.gpu.cuda;

import jcuda.driver.CUresult;
import org.muster.hmm.DeviceException;

/** Turns what the driver returns into an error with a cure. */
final class CudaStatus {
    private static final String REPORT = "report this with the output of muster backends --verify.";

    private CudaStatus() {}

    static void check(String call, int status) {
        if (status != CUresult.CUDA_SUCCESS) {
            throw failure(call, status);
        }
    }

    static DeviceException failure(String call, int status) {
        String name = CUresult.stringFor(status);
        return new DeviceException(
                call + " failed with " + (name.startsWith("CUDA_") ? name : "status " + status) + ". " + cure(status));
    }

    private static String cure(int status) {
        return switch (status) {
            case CUresult.CUDA_ERROR_OUT_OF_MEMORY ->
                "The GPU's memory is full. Stop other programs that use it (nvidia-smi lists them), give Muster less with"
                        + " -Dmuster.gpu.megabytes=N, or use the simd back end.";
            case CUresult.CUDA_ERROR_NO_DEVICE ->
                "NVIDIA's driver sees no GPU. Check that nvidia-smi lists one, and that CUDA_VISIBLE_DEVICES does not"
                        + " hide it.";
            case CUresult.CUDA_ERROR_STUB_LIBRARY ->
                "The library that was found is the CUDA toolkit's stub. Take its stubs folder off LD_LIBRARY_PATH, and"
                        + " install NVIDIA's driver.";
            case CUresult.CUDA_ERROR_SYSTEM_DRIVER_MISMATCH ->
                "NVIDIA's library and its kernel module have different versions, as they do after an update. Restart"
                        + " the machine, or install the driver again.";
            case CUresult.CUDA_ERROR_COMPAT_NOT_SUPPORTED_ON_DEVICE ->
                "This GPU cannot use NVIDIA's forward-compatibility library. Remove the cuda-compat package, or update"
                        + " the driver.";
            case CUresult.CUDA_ERROR_SYSTEM_NOT_READY ->
                "One of the driver's services, such as nvidia-fabricmanager, is not running. Start it.";
            case CUresult.CUDA_ERROR_DEVICE_UNAVAILABLE ->
                "The GPU is reserved. Wait for the program that has it, or choose another with CUDA_VISIBLE_DEVICES.";
            case CUresult.CUDA_ERROR_UNSUPPORTED_PTX_VERSION, CUresult.CUDA_ERROR_INVALID_PTX ->
                "NVIDIA's driver cannot compile the kernels, and is probably too old. Update it.";
            case CUresult.CUDA_ERROR_JIT_COMPILER_NOT_FOUND ->
                "The driver's compiler (libnvidia-ptxjitcompiler) is missing. Install the whole of NVIDIA's driver.";
            case CUresult.CUDA_ERROR_JIT_COMPILATION_DISABLED ->
                "The driver may not compile the kernels. Unset CUDA_DISABLE_PTX_JIT.";
            case CUresult.CUDA_ERROR_LAUNCH_TIMEOUT ->
                "The display's watchdog stopped a kernel that ran too long. Start the program again on a GPU that"
                        + " drives no display, or with the simd back end.";
            case CUresult.CUDA_ERROR_LAUNCH_FAILED, CUresult.CUDA_ERROR_ILLEGAL_ADDRESS ->
                "A kernel failed, and CUDA may not work again in this process. Start the program again with the simd"
                        + " back end, and " + REPORT;
            case CUresult.CUDA_ERROR_ECC_UNCORRECTABLE -> "The GPU's memory is faulty. Reset the GPU, or use another.";
            default -> "Check that nvidia-smi works. If it does, use the simd back end, and " + REPORT;
        };
    }
}
