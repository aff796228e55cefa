package org.muster.gpu.cuda;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static jcuda.driver.CUresult.CUDA_SUCCESS;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntSupplier;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;
import org.muster.gpu.driver.Buffer;
import org.muster.gpu.driver.Context;
import org.muster.gpu.driver.Queue;
import org.muster.hmm.DeviceException;

/**
 * A context of our own, which is current on a thread only for the length of one call. Unlike the device's primary
 * context it can be destroyed, which frees all that is in it however it has failed.
 */
final class CudaContext implements Context {
    private record Kernel(String program, String name) {}

    private final CUcontext handle = new CUcontext();
    private final Map<String, CUmodule> modules = new ConcurrentHashMap<>();
    private final Map<Kernel, CUfunction> functions = new ConcurrentHashMap<>();
    private final Set<Integer> reported = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean closed = new AtomicBoolean();

    CudaContext(CUdevice device) {
        var popped = new CUcontext();
        CudaStatus.check("cuCtxCreate", JCudaDriver.cuCtxCreate(handle, 0, device));
        int status = JCudaDriver.cuCtxPopCurrent(popped);
        if (status != CUDA_SUCCESS) {
            DeviceException failure = failure("cuCtxPopCurrent", status);
            close();
            throw failure;
        }
    }

    @Override
    public Buffer allocate(long bytes) {
        return new CudaBuffer(this, bytes);
    }

    @Override
    public Queue queue() {
        return new CudaQueue(this);
    }

    CUfunction function(String program, String kernel) {
        return functions.computeIfAbsent(new Kernel(program, kernel), _ -> {
            CUmodule module = modules.computeIfAbsent(program, this::load);
            var function = new CUfunction();
            call("cuModuleGetFunction for " + kernel, () -> JCudaDriver.cuModuleGetFunction(function, module, kernel));
            return function;
        });
    }

    private CUmodule load(String program) {
        try (InputStream ptx = CudaContext.class.getResourceAsStream(program + ".ptx")) {
            if (ptx == null) {
                throw new DeviceException("This build lacks " + program + ".ptx. Run gpu/ptx write, and build again.");
            }
            String text = new String(ptx.readAllBytes(), US_ASCII);
            var module = new CUmodule();
            call("cuModuleLoadData for " + program, () -> JCudaDriver.cuModuleLoadData(module, text));
            return module;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Makes one call to the driver in this context, and checks its status. */
    void call(String name, IntSupplier call) {
        if (closed.get()) {
            throw new IllegalStateException("The context is closed.");
        }
        whileCurrent(name, call, false);
    }

    /** Makes a call that is part of closing something. The context's own closing leaves nothing for it to do. */
    void release(String name, IntSupplier call) {
        if (!closed.get()) {
            whileCurrent(name, call, true);
        }
    }

    /** The call must not block in Java, where a virtual thread could move to a carrier with another context. */
    private void whileCurrent(String name, IntSupplier call, boolean closing) {
        var popped = new CUcontext();
        int pushStatus = JCudaDriver.cuCtxPushCurrent(handle);
        if (pushStatus != CUDA_SUCCESS) {
            check("cuCtxPushCurrent", pushStatus, closing);
            return;
        }
        int status;
        int popStatus;
        try {
            status = call.getAsInt();
        } finally {
            popStatus = JCudaDriver.cuCtxPopCurrent(popped);
        }
        check(name, status, closing);
        check("cuCtxPopCurrent", popStatus, closing);
    }

    /** Every call after a kernel's failure returns the same status, which closing does not report again. */
    private void check(String name, int status, boolean closing) {
        if (status != CUDA_SUCCESS && !(closing && reported.contains(status))) {
            throw failure(name, status);
        }
    }

    private DeviceException failure(String name, int status) {
        reported.add(status);
        return CudaStatus.failure(name, status);
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            check("cuCtxDestroy", JCudaDriver.cuCtxDestroy(handle), true);
        }
    }
}
