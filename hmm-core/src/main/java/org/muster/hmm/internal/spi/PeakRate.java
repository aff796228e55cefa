package org.muster.hmm.internal.spi;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleSupplier;
import org.muster.hmm.internal.evaluation.WorkerPool;

/** A moment in which threads do nothing but repeat one loop: how a CPU back end measures its peak. */
public final class PeakRate {
    /** Long enough that starting the threads is a small part of it. */
    private static final long NANOSECONDS = 50_000_000;

    private PeakRate() {}

    /** Returns the operations a second of so many threads, given a short loop that returns how many it did. */
    public static double rate(int threads, DoubleSupplier loop) {
        var operations = new DoubleAdder();
        try (var workers = new WorkerPool(threads)) {
            long start = System.nanoTime();
            workers.run(threads, (_, _) -> {
                double done = 0;
                do {
                    done += loop.getAsDouble();
                } while (System.nanoTime() - start < NANOSECONDS);
                operations.add(done);
            });
            return operations.sum() / ((System.nanoTime() - start) * 1e-9);
        }
    }
}
