package org.muster.hmm.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.DeviceException;
import org.muster.hmm.internal.scalar.ScalarBackend;
import org.muster.hmm.internal.spi.Backend;

/** The device, if any, that large jobs should leave the CPU for: the first GPU that is both fast and right. */
public final class DeviceChoice {
    /** Double multiply-adds a second that a core could do. Measuring it would mean waiting for the JIT compiler. */
    private static final double PEAK_OF_A_CORE = 30e9;

    /** A device has launches, transfers and idle lanes to make up for. */
    private static final double MARGIN = 4;

    /** About 10 ms an evaluation. With less, a fit is over in the time that it takes to start a driver. */
    private static final double LEAST_WORK_OF_A_CORE = 1e8;

    private final double leastPeak;
    private final List<String> passedOver = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();
    private @Nullable String device;

    /** That of the last device that was measured, over the cores'. */
    private double speedup;

    /** Asks the drivers of these back ends, which is slow. Nothing that goes wrong in one is thrown. */
    public DeviceChoice(List<Backend> installed, int cores) {
        leastPeak = MARGIN * PEAK_OF_A_CORE * cores;
        for (Backend backend : installed) {
            if (backend.hasDriver()) {
                attempt(backend, () -> {
                    if (backend.obstacle().isEmpty()) {
                        backend.devices().forEach(each -> attempt(each, () -> consider(each)));
                    }
                });
            }
        }
    }

    /** Returns this machine's choice, which is made once. */
    public static DeviceChoice here() {
        final class Here {
            static final DeviceChoice CHOICE =
                    new DeviceChoice(Backend.installed(), Runtime.getRuntime().availableProcessors());
        }
        return Here.CHOICE;
    }

    /** Returns the multiply-adds in an evaluation below which no driver is worth asking. */
    public static double leastWork(int cores) {
        return LEAST_WORK_OF_A_CORE * cores;
    }

    private void attempt(Backend backend, Runnable step) {
        if (device != null) {
            return;
        }
        try {
            step.run();
        } catch (RuntimeException | LinkageError e) {
            failures.add(backend.name() + " failed: " + (e instanceof DeviceException ? e.getMessage() : e));
        }
    }

    private void consider(Backend candidate) {
        if (candidate.obstacle().isPresent()) {
            return;
        }
        if (candidate.isCpu()) {
            passedOver.add(candidate.name() + " is the CPU, which is faster without a driver.");
            return;
        }
        boolean suits;
        try (var _ = VerificationSuite.keepOpen(candidate)) {
            suits = isFast(candidate) && isRight(candidate);
        }
        device = suits ? candidate.name() : null;
    }

    private boolean isFast(Backend candidate) {
        // The first launch may find the device asleep.
        double peak = Math.max(candidate.peak(1), candidate.peak(1));
        speedup = MARGIN * peak / leastPeak;
        if (peak >= leastPeak) {
            return true;
        }
        passedOver.add(String.format(
                Locale.ROOT,
                "%s does %.1f G double multiply-adds a second, and needs %.0f to be worth leaving these cores for.",
                candidate.name(),
                peak / 1e9,
                leastPeak / 1e9));
        return false;
    }

    private boolean isRight(Backend candidate) {
        for (VerificationSuite.Case each : VerificationSuite.quick()) {
            TestBatch sample = each.sample();
            OutputErrors gaps = BackendOutputs.of(candidate, sample, 1)
                    .errorsAgainst(BackendOutputs.of(new ScalarBackend(), sample, 1));
            if (!gaps.areWithin(sample.tolerance())) {
                failures.add(candidate.name() + " disagrees with the CPU on a sample (" + each.name()
                        + "). Please send us what muster backends --verify prints.");
                return false;
            }
        }
        return true;
    }

    /** Returns the name of the back end on the chosen device. */
    public Optional<String> device() {
        return Optional.ofNullable(device);
    }

    /** Returns that name, if the device's peak is at least so many times that of all the cores. */
    public Optional<String> device(double leastSpeedup) {
        return device().filter(_ -> speedup >= leastSpeedup);
    }

    /** Returns a sentence on each device that works, but would be no gain. */
    public List<String> passedOver() {
        return List.copyOf(passedOver);
    }

    /** Returns a sentence on each device that should have worked, and did not. */
    public List<String> failures() {
        return List.copyOf(failures);
    }
}
