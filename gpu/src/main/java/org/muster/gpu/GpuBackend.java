package org.muster.gpu;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.muster.gpu.count.DeviceCountChains;
import org.muster.gpu.dense.DeviceDenseChains;
import org.muster.gpu.runtime.DeviceLimits;
import org.muster.gpu.runtime.DevicePeak;
import org.muster.gpu.runtime.SharedDevice;
import org.muster.hmm.DeviceException;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.spi.Backend;

/**
 * The kernels on one of a driver's devices: the one of a given number, or else the first usable, a GPU before a CPU.
 */
sealed class GpuBackend implements Backend permits CudaBackend, OpenClBackend {
    private final DriverDevices driverDevices;
    private final OptionalInt number;

    GpuBackend(DriverDevices driverDevices, OptionalInt number) {
        this.driverDevices = driverDevices;
        this.number = number;
    }

    private Optional<SharedDevice> chosen() {
        if (number.isPresent()) {
            return Optional.of(driverDevices.devices().get(number.getAsInt()));
        }
        return driverDevices.devices().stream()
                .min(Comparator.comparing(
                                (SharedDevice each) -> each.device().obstacle().isPresent())
                        .thenComparing(each -> each.device().isCpu()));
    }

    private SharedDevice shared() {
        return chosen().orElseThrow(() -> new DeviceException(name() + " cannot run: " + driverDevices.failure()));
    }

    @Override
    public String name() {
        return driverDevices.name + (number.isPresent() ? ":" + number.getAsInt() : "");
    }

    @Override
    public int speed() {
        return driverDevices.speed;
    }

    @Override
    public boolean needsBound() {
        return true;
    }

    @Override
    public boolean hasDriver() {
        return true;
    }

    @Override
    public List<Backend> devices() {
        return IntStream.range(0, driverDevices.devices().size())
                .<Backend>mapToObj(each -> new GpuBackend(driverDevices, OptionalInt.of(each)))
                .toList();
    }

    @Override
    public Optional<String> obstacle() {
        return chosen().map(each -> each.device().obstacle()).orElseGet(() -> Optional.of(driverDevices.failure()));
    }

    @Override
    public String device() {
        return shared().device().name();
    }

    @Override
    public boolean isCpu() {
        return shared().device().isCpu();
    }

    @Override
    public double peak(int threads) {
        return DevicePeak.of(shared());
    }

    @Override
    public LoadedCountChains load(CountChains chains) {
        return new DeviceCountChains(chains, shared(), limits());
    }

    @Override
    public LoadedDenseChains load(DenseChains chains) {
        return new DeviceDenseChains(chains, shared(), limits());
    }

    private DeviceLimits limits() {
        return DeviceLimits.of(shared().device().memory());
    }
}
