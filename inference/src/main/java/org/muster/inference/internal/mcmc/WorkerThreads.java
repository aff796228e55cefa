package org.muster.inference.internal.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on threads of their own, until all are done, one fails or the caller is interrupted. Tasks are
 * asked to stop and never interrupted, since an interrupt would close any channel that one was writing.
 */
public final class WorkerThreads {
    private final int threads;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    public WorkerThreads(int threads) {
        this.threads = threads;
    }

    /** Throws if the calling task should stop. */
    void stopIfCancelled() {
        if (failure.get() != null || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Sampling was interrupted.");
        }
    }

    /** Returns the tasks' results in order, or throws the first failure. Either way, no task is still running. */
    public <T> List<T> map(int tasks, IntFunction<T> task) {
        var results = new AtomicReferenceArray<T>(tasks);
        var next = new AtomicInteger();
        List<Thread> started = new ArrayList<>();
        for (int i = 0; i < Math.min(threads, tasks); i++) {
            started.add(Thread.ofPlatform()
                    .name("muster-sampler-" + i)
                    .uncaughtExceptionHandler((_, thrown) -> failure.compareAndSet(null, thrown))
                    .start(() -> {
                        for (int mine = next.getAndIncrement(); mine < tasks; mine = next.getAndIncrement()) {
                            stopIfCancelled();
                            results.set(mine, task.apply(mine));
                        }
                    }));
        }
        await(started);
        return switch (failure.get()) {
            case null -> IntStream.range(0, tasks).mapToObj(results::get).toList();
            case RuntimeException thrown -> throw thrown;
            case Error thrown -> throw thrown;
            case Throwable thrown -> throw new IllegalStateException(thrown);
        };
    }

    private void await(List<Thread> started) {
        boolean interrupted = false;
        for (Thread thread : started) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                    failure.compareAndSet(null, new CancellationException("Sampling was interrupted."));
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
