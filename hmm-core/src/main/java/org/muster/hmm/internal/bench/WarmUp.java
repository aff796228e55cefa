package org.muster.hmm.internal.bench;

import java.util.concurrent.atomic.AtomicBoolean;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.check.RandomDenseBatches;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.spi.Backend;

/**
 * Evaluates a tiny simulated batch on a spare thread, so that the JVM links the vector kernels, which no class cache
 * can hold, while a command is still reading its data. It shares nothing with the real batch, so no result depends on
 * how far it gets.
 */
public enum WarmUp {
    COUNT_CHAINS,
    DENSE_CHAINS;

    @SuppressWarnings("ImmutableEnumChecker") // Classes are linked once in a JVM.
    private final AtomicBoolean hasStarted = new AtomicBoolean();

    /** Starts, if the engine has vector kernels and a thread to spare. Nothing need wait for it. */
    public void start(Engine engine) {
        if (engine.backend().equals("simd") && engine.threads() > 1 && !hasStarted.getAndSet(true)) {
            // Whatever fails here, such as a full heap, is for the real work to meet and explain.
            Thread.ofPlatform()
                    .name("muster-warm-up")
                    .daemon()
                    .uncaughtExceptionHandler((_, _) -> {})
                    .start(() -> evaluate(Backend.named(engine.backend()).orElseThrow()));
        }
    }

    /** Returns the log-likelihood, having also found its gradient. */
    double evaluate(Backend backend) {
        TestBatch batch = switch (this) {
            case COUNT_CHAINS -> new SimulatedCountBatch(2, CountChains.UNBOUNDED, 1).sample();
            case DENSE_CHAINS -> RandomDenseBatches.sample(1, 3, 4, 3);
        };
        double[] point = batch.coefficients();
        return batch.evaluate(backend, 1, evaluator -> evaluator.logLikelihood(point, new double[point.length]));
    }
}
