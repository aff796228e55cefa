package org.muster.hmm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.check.DeviceChoice;
import org.muster.hmm.internal.spi.Backend;

/**
 * Where to compute: a back end that is known to run here, and a number of threads. Immutable; it holds nothing, so it
 * is never closed.
 */
public final class Engine {
    /** More than any machine has cores, and fewer than an operating system allows a process. */
    private static final int MOST_THREADS = 4_096;

    private final String backend;
    private final int threads;
    private final @Nullable String fallbackReason;

    /** Where to ask for a device, or null once the back end is settled. */
    private final @Nullable Supplier<DeviceChoice> devices;

    private Engine(
            String backend, int threads, @Nullable String fallbackReason, @Nullable Supplier<DeviceChoice> devices) {
        this.backend = backend;
        this.threads = threads;
        this.fallbackReason = fallbackReason;
        this.devices = devices;
    }

    /**
     * Returns the fastest back end that can run here, on all cores. That is one for the CPU until a large job is
     * loaded, which may move to a GPU: see {@link #forWork}.
     *
     * @throws BackendUnavailableException if repackaging has lost every back end's entry in {@code META-INF/services}
     */
    public static Engine fastest() {
        return fastest(Backend.installed(), DeviceChoice::here);
    }

    static Engine fastest(List<Backend> installed, Supplier<DeviceChoice> devices) {
        List<Backend> onCpu =
                installed.stream().filter(each -> !each.hasDriver()).toList();
        String reason = onCpu.size() == 1 ? "no faster one for the CPU is installed. Add muster-cpu-simd." : null;
        for (Backend backend : onCpu) {
            Optional<String> obstacle = backend.obstacle();
            if (obstacle.isEmpty()) {
                return new Engine(
                        backend.name(), cores(), reason == null ? null : slower(backend.name(), reason), devices);
            }
            reason = backend.name() + " cannot run: " + obstacle.get();
        }
        throw new BackendUnavailableException("No back end was found. A repackaged jar must keep META-INF/services.");
    }

    private static String slower(String backend, String reason) {
        return "Using the slower " + backend + " back end, since " + reason;
    }

    /**
     * Returns a back end by name, on all cores: {@code scalar}, {@code simd}, {@code cuda} or {@code opencl}, or one of
     * a driver's devices, such as {@code opencl:1}.
     *
     * @throws BackendUnavailableException if it is not installed or cannot run here
     */
    public static Engine named(String name) {
        Backend backend = Backend.named(name).orElseThrow(() -> unknown(name));
        requireUsable(backend);
        return new Engine(name, cores(), null, null);
    }

    private static void requireUsable(Backend backend) {
        Optional<String> obstacle = backend.obstacle();
        if (obstacle.isPresent()) {
            throw new BackendUnavailableException("The " + backend.name() + " back end cannot run: " + obstacle.get());
        }
    }

    private static BackendUnavailableException unknown(String name) {
        List<Backend> installed = Backend.installed();
        String choices = "Those installed are " + names(installed);
        for (Backend backend : installed) {
            if (backend.hasDriver() && name.startsWith(backend.name() + ":")) {
                requireUsable(backend);
                choices = "That driver has " + names(backend.devices());
            }
        }
        return new BackendUnavailableException("There is no back end named \"" + name + "\" here. " + choices + ".");
    }

    private static String names(List<Backend> backends) {
        return backends.stream().map(Backend::name).collect(Collectors.joining(", "));
    }

    private static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    /**
     * Returns this back end on at most so many threads. Results do not depend on their number.
     *
     * @throws IllegalArgumentException if they are fewer than 1
     * @throws TooLargeException if they are more than 4,096
     */
    public Engine withThreads(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + threads);
        }
        if (threads > MOST_THREADS) {
            throw new TooLargeException("The number of threads must be at most " + MOST_THREADS + ", not " + threads
                    + ". More than this machine's " + cores() + " gain nothing.");
        }
        return new Engine(backend, threads, fallbackReason, devices);
    }

    /**
     * Settles where a job will run. Models and batches call this as they load, and their {@code engine()} is the
     * result.
     *
     * <p>Only {@link #fastest()} moves, and only for a job that repays starting a driver. It takes a GPU that is well
     * ahead of the cores in double precision, and that gives their answers on a sample.
     *
     * @param multiplyAdds roughly how many one evaluation takes
     */
    public Engine forWork(double multiplyAdds) {
        return forWork(multiplyAdds, 0);
    }

    /**
     * Does the same for a job that costs a device more work than it costs the cores.
     *
     * @param multiplyAdds roughly how many a device would take off the cores in one evaluation
     * @param leastSpeedup how many times the peak rate of all the cores a device needs for the job to gain
     */
    public Engine forWork(double multiplyAdds, double leastSpeedup) {
        if (devices == null || multiplyAdds < DeviceChoice.leastWork(cores())) {
            return new Engine(backend, threads, fallbackReason, null);
        }
        DeviceChoice choice = devices.get();
        Optional<String> device = choice.device(leastSpeedup);
        String chosen = device.orElse(backend);
        List<String> reasons = new ArrayList<>();
        if (fallbackReason != null && device.isEmpty()) {
            reasons.add(fallbackReason);
        }
        if (!choice.failures().isEmpty()) {
            reasons.add(slower(chosen, String.join(" Also, ", choice.failures())));
        }
        return new Engine(chosen, threads, reasons.isEmpty() ? null : String.join(" ", reasons), null);
    }

    /** Returns the back end's name, as {@link #named} takes it. */
    public String backend() {
        return backend;
    }

    /** Returns the most threads that an evaluation uses. */
    public int threads() {
        return threads;
    }

    /**
     * Returns why {@link #fastest()} had to settle for a slow back end, and the cure. Having no GPU is no such reason.
     */
    public Optional<String> fallbackReason() {
        return Optional.ofNullable(fallbackReason);
    }
}
