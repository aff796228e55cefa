package org.muster.inference.internal.mcmc;

import java.util.function.IntConsumer;

/**
 * Tunes one chain. Windows that double in length each end with a new metric, and a terminal buffer tunes the step size
 * alone. Nothing is tuned afterwards, so the kept draws are those of a true Markov chain.
 *
 * @param streams of which the iterations use those from 0 upwards
 * @param progress is told after each iteration how many are done
 */
public record Warmup(TransitionKernel kernel, RandomStreams streams, double targetAcceptance, IntConsumer progress) {
    /** What a warm-up chose. */
    record Tuning(MassMatrix metric, double stepSize) {}

    private static final int FIRST_WINDOW = 10;

    /** The terminal buffer is a fifth of the whole, but no less than this unless that would be over a third. */
    private static final int TERMINAL_BUFFER = 50;

    /** Returns whether a warm-up of this length has room for a window. */
    public static boolean adaptsMetric(int iterations) {
        return windowsEnd(iterations) >= FIRST_WINDOW;
    }

    private static int windowsEnd(int iterations) {
        return iterations - Math.clamp(TERMINAL_BUFFER, iterations / 5, iterations / 3);
    }

    Tuning run(double[] start, MassMatrix first, int iterations) {
        int windowsEnd = windowsEnd(iterations);
        int done = 0;
        MassMatrix metric = first;
        kernel.moveTo(start, metric);
        for (long length = FIRST_WINDOW; done + length <= windowsEnd; length *= 2) {
            // A window that leaves no room for the next takes the rest.
            int end = done + 3 * length > windowsEnd ? windowsEnd : (int) (done + length);
            var window = new AdaptationWindow(metric);
            tune(done, end, () -> kernel.record(window));
            done = end;
            metric = kernel.learn(window);
            kernel.moveTo(kernel.position(), metric);
        }
        return new Tuning(metric, tune(done, iterations, () -> {}));
    }

    /** Returns the step size that these iterations settle on. */
    private double tune(int from, int end, Runnable afterEach) {
        // Stream −1 chose the start, and those below it are free.
        DualAveraging stepSize = kernel.stepSizeAdaptation(targetAcceptance, streams.at(-2L - from));
        for (int i = from; i < end; i++) {
            stepSize.update(kernel.step(stepSize.trial(), streams.at(i)).acceptance());
            afterEach.run();
            progress.accept(i + 1);
        }
        return stepSize.averaged();
    }
}
