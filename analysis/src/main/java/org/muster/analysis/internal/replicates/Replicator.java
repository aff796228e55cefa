package org.muster.analysis.internal.replicates;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.analysis.internal.replicates.ReplicateFailure.Cause;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.evaluation.WorkerPool;
import org.muster.inference.ImpossibleStartException;

/** Shares seeded jobs among an engine's threads. A job's seed depends only on this seed and the job's index. */
public record Replicator(Engine engine, long seed, ProgressListener progress) {
    /** A spreadsheet keeps 15 digits, which hold this many bits. */
    private static final int SEED_BITS = 48;

    private static final int MOST_REPLICATES = 100_000;

    /** Refuses a number of replicates that is below the fewest, or beyond any use. */
    public static void requireCount(int replicates, int fewest) {
        if (replicates < fewest || replicates > MOST_REPLICATES) {
            throw new InputException("‹replicates› cannot be " + replicates + ". Give from " + fewest + " to "
                    + MOST_REPLICATES + ", or leave it out.");
        }
    }

    /** One replicate's work. Whatever exception it throws is counted as that replicate's failure. */
    @FunctionalInterface
    public interface Job<T> {
        /** Does the replicate of this index, from 0, with an engine that has one thread. */
        T run(int index, long seed, Engine engine);
    }

    /** Returns the seed of the job that has this index. */
    public long seedOf(int index) {
        // Scrambled before adding, so that seed 1's second job is not seed 2's first.
        long key = new SplittableRandom(seed).nextLong() + index;
        return new SplittableRandom(key).nextLong() >>> (Long.SIZE - SEED_BITS);
    }

    /** Does so many jobs, while the progress line says this activity, such as {@code Refitting}. */
    public <T> Replicates<T> run(String activity, int count, Job<T> job) {
        var outcomes = new AtomicReferenceArray<Replicate<T>>(count);

        Thread caller = Thread.currentThread();
        var done = new AtomicInteger();
        var failed = new AtomicInteger();
        progress.show(() -> activity + ": " + done + " of " + count
                + (failed.get() == 0 ? "" : ", of which " + failed + " failed"));
        try (var workers = new WorkerPool(Math.clamp(count, 1, engine.threads()))) {
            workers.run(count, (_, index) -> {
                if (caller.isInterrupted()) {
                    throw new CancellationException("the thread was interrupted");
                }
                Replicate<T> outcome = attempt(index, job);
                outcomes.set(index, outcome);
                progress.replicateEnded();
                done.incrementAndGet();
                outcome.failure().ifPresent(_ -> failed.incrementAndGet());
            });
        }
        return new Replicates<>(
                IntStream.range(0, count).mapToObj(outcomes::get).toList());
    }

    private <T> Replicate<T> attempt(int index, Job<T> job) {
        long own = seedOf(index);
        try {
            return new Replicate<>(
                    index, own, Optional.of(job.run(index, own, engine.withThreads(1))), Optional.empty());
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            return new Replicate<>(index, own, Optional.empty(), Optional.of(failure(e)));
        }
    }

    private static ReplicateFailure failure(RuntimeException thrown) {
        return switch (thrown) {
            case FailedFitException unfinished -> unfinished.failure();
            case InputException _, ImpossibleStartException _ ->
                new ReplicateFailure(Cause.REFUSED, String.valueOf(thrown.getMessage()));
            default -> new ReplicateFailure(Cause.FAULT, thrown.toString());
        };
    }

    /** Ends a job whose fit did not reach a maximum. */
    static final class FailedFitException extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final ReplicateFailure.Cause kind;

        FailedFitException(ReplicateFailure.Cause kind, String message) {
            super(message);
            this.kind = kind;
        }

        ReplicateFailure failure() {
            return new ReplicateFailure(kind, String.valueOf(getMessage()));
        }
    }
}
