package org.muster.hmm.internal.bench;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;

/**
 * Times code once it is warm.
 *
 * <p>Steady times do not show that: Vector API code is steadily very slow until the optimising compiler has finished
 * with it. Nor does an idle compiler, which may still be counting calls. But until then each vector is an object, and
 * afterwards an evaluation allocates next to nothing. So all three signs are needed.
 */
public final class WarmTimer {
    /**
     * A time in seconds.
     *
     * @param spread the interquartile range, as a fraction of the median
     * @param settled false if the code may still have been cold
     */
    public record Timing(double median, double least, double spread, boolean settled) {}

    private static final double ROUND_SECONDS = 0.05;
    private static final double STEADY_SECONDS = 0.2;

    /** Code that still allocates after being steady for so long probably always will. */
    private static final double LONG_STEADY_SECONDS = 5;

    private static final double MOST_WARM_UP_SECONDS = 20;

    /** A round that takes less than this much of the best time so far is still warming up. */
    private static final double GAIN = 0.95;

    /** Enough for a call to hand work to its threads. */
    private static final long WARM_BYTES =
            32_000 + 2_000L * Runtime.getRuntime().availableProcessors();

    private static final int LEAST_SAMPLES = 3;

    private final double seconds;
    private final DoubleSupplier clock;
    private final BooleanSupplier isCompiling;
    private final LongSupplier allocated;

    /**
     * Makes a timer that takes samples for so many seconds.
     *
     * @param clock the seconds since some fixed moment
     * @param isCompiling whether a method is being compiled, or is waiting to be
     * @param allocated the bytes that all threads have allocated so far
     */
    public WarmTimer(double seconds, DoubleSupplier clock, BooleanSupplier isCompiling, LongSupplier allocated) {
        this.seconds = seconds;
        this.clock = clock;
        this.isCompiling = isCompiling;
        this.allocated = allocated;
    }

    Timing time(Runnable task) {
        return measure(() -> {
            double start = clock.getAsDouble();
            task.run();
            return clock.getAsDouble() - start;
        });
    }

    /** Times a task that times itself. */
    Timing measure(DoubleSupplier task) {
        boolean settled = warmUp(task);
        double[] samples = sample(task, seconds, LEAST_SAMPLES);
        double median = quantile(samples, 0.5);
        double spread = (quantile(samples, 0.75) - quantile(samples, 0.25)) / median;
        return new Timing(median, samples[0], spread, settled);
    }

    private boolean warmUp(DoubleSupplier task) {
        double best = quantile(sample(task, ROUND_SECONDS, 1), 0.5);
        double start = clock.getAsDouble();
        double steadySince = start;
        while (steadySince - start < MOST_WARM_UP_SECONDS) {
            long before = allocated.getAsLong();
            double[] round = sample(task, ROUND_SECONDS, 1);
            boolean allocates = allocated.getAsLong() - before > WARM_BYTES * round.length;
            double time = quantile(round, 0.5);
            if (time < GAIN * best || isCompiling.getAsBoolean()) {
                steadySince = clock.getAsDouble();
                // Only here, so that many small gains add up to one.
                best = Math.min(best, time);
            } else if (clock.getAsDouble() - steadySince >= (allocates ? LONG_STEADY_SECONDS : STEADY_SECONDS)) {
                return !allocates;
            }
        }
        return false;
    }

    /** Returns the times of a task's runs, sorted. */
    private double[] sample(DoubleSupplier task, double duration, int least) {
        var samples = DoubleStream.builder();
        double end = clock.getAsDouble() + duration;
        for (int count = 0; count < least || clock.getAsDouble() < end; count++) {
            samples.add(task.getAsDouble());
        }
        return samples.build().sorted().toArray();
    }

    private static double quantile(double[] sorted, double p) {
        double rank = Math.clamp(p * (sorted.length + 1) - 1, 0, sorted.length - 1);
        double below = sorted[(int) rank];
        return below + rank % 1 * (sorted[(int) Math.ceil(rank)] - below);
    }
}
