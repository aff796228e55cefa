package org.muster.inference.internal.mcmc;

import java.util.function.IntConsumer;

/**
 * Tunes one chain. Windows that double in length each end with a new metric, and a terminal buffer tunes the step size
 * alone. Nothing is tuned afterwards, so the kept draws are those of a true Markov chain.
 */
public final class Warmup {
    /** What a warm-up chose. */
    public record Tuning(MassMatrix metric, double stepSize) {}

    private static final int FIRST_WINDOW = 10;

    /** The terminal buffer is a fifth of the whole, but no less than this unless that would be over a third. */
    private static final int TERMINAL_BUFFER = 50;

    private final TransitionKernel kernel;
    private final RandomStreams streams;
    private final double targetAcceptance;
    private final IntConsumer progress;
    private int done;

    /** Tells {@code progress} after each iteration how many are done. They use the streams from 0 upwards. */
    public Warmup(TransitionKernel kernel, RandomStreams streams, double targetAcceptance, IntConsumer progress) {
        this.kernel = kernel;
        this.streams = streams;
        this.targetAcceptance = targetAcceptance;
        this.progress = progress;
    }

    /** Returns the length of a warm-up that its caller has left open. */
    public static int length(SamplerSettings.Algorithm algorithm, int dimension, boolean nearNormal) {
        return switch (algorithm) {
            case NUTS -> nearNormal ? 150 : 1000;
            case METROPOLIS -> Math.clamp((nearNormal ? 100L : 500L) * dimension, 1000, 20_000);
        };
    }

    /** Returns whether a warm-up of this length has room for a window. */
    public static boolean adaptsMetric(int iterations) {
        return windowsEnd(iterations) >= FIRST_WINDOW;
    }

    private static int windowsEnd(int iterations) {
        return iterations - Math.clamp(TERMINAL_BUFFER, iterations / 5, iterations / 3);
    }

    public Tuning run(double[] start, MassMatrix first, int iterations) {
        int windowsEnd = windowsEnd(iterations);
        MassMatrix metric = first;
        kernel.moveTo(start, metric);
        for (long length = FIRST_WINDOW; done + length <= windowsEnd; length *= 2) {
            // A window that leaves no room for the next takes the rest.
            int end = done + 3 * length > windowsEnd ? windowsEnd : (int) (done + length);
            var window = new AdaptationWindow(metric);
            tuneUntil(end, () -> kernel.record(window));
            metric = kernel.learn(window);
            kernel.moveTo(kernel.position(), metric);
        }
        return new Tuning(metric, tuneUntil(iterations, () -> {}));
    }

    /** Returns the step size that these iterations settle on. */
    private double tuneUntil(int end, Runnable afterEach) {
        // Stream −1 chose the start, and those below it are free.
        DualAveraging stepSize = kernel.stepSizeAdaptation(targetAcceptance, streams.at(-2L - done));
        while (done < end) {
            stepSize.update(kernel.step(stepSize.trial(), streams.at(done)).acceptance());
            afterEach.run();
            progress.accept(++done);
        }
        return stepSize.averaged();
    }
}
