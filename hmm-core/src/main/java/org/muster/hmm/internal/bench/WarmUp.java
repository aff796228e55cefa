package org.muster.hmm.internal.bench;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.check.RandomDenseBatches;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.spi.Backend;

/**
 * Evaluates a tiny simulated batch on a spare thread, so that the JVM prepares the vector kernels, which no class cache
 * can hold, while a command is still reading its data. It shares nothing with the real batch, so no result depends on
 * how far it gets.
 */
public enum WarmUp {
    /** Counts are read and built on all cores, which leaves none for compiling, so this only links. */
    COUNT_CHAINS(1),

    /** Capture histories leave a core idle, so this goes on until the kernels are compiled. */
    DENSE_CHAINS(400);

    private final int evaluations;

    WarmUp(int evaluations) {
        this.evaluations = evaluations;
    }

    /** A warm-up that may be under way. */
    public interface Running extends AutoCloseable {
        /** Has it stop after its current evaluation, and does not wait for that. */
        @Override
        void close();
    }

    /** Starts, if the engine has vector kernels and a thread to spare. */
    public Running start(Engine engine) {
        var isClosed = new AtomicBoolean();
        if (engine.backend().equals("simd") && engine.threads() > 1) {
            // Whatever fails here, such as a full heap, is for the real work to meet and explain.
            Thread.ofPlatform()
                    .name("muster-warm-up")
                    .daemon()
                    .uncaughtExceptionHandler((_, _) -> {})
                    .start(() -> evaluate(Backend.named(engine.backend()).orElseThrow(), isClosed::get));
        }
        return () -> isClosed.set(true);
    }

    /** Returns the log-likelihood, having also found its gradient. */
    double evaluate(Backend backend, BooleanSupplier isClosed) {
        TestBatch batch = switch (this) {
            case COUNT_CHAINS -> new SimulatedCountBatch(2, CountChains.UNBOUNDED, 1).sample();
            case DENSE_CHAINS -> RandomDenseBatches.sample(1, 5, 64, 10);
        };
        double[] point = batch.coefficients();
        double[] gradient = new double[point.length];
        return batch.evaluate(backend, 1, evaluator -> {
            double value = evaluator.logLikelihood(point, gradient);
            for (int done = 1; done < evaluations && !isClosed.getAsBoolean(); done++) {
                value = evaluator.logLikelihood(point, gradient);
            }
            return value;
        });
    }
}
