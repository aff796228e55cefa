package org.muster.hmm.internal.evaluation;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Threads that share out numbered pieces of work. The caller is worker 0, so a small job waits for no one to wake. */
public final class WorkerPool implements AutoCloseable {
    /** Does one piece. A worker does one piece at a time. */
    public interface Job {
        void run(int worker, int piece);
    }

    private final int count;
    private final ExecutorService others;
    private final List<Thread> started = new CopyOnWriteArrayList<>();

    public WorkerPool(int count) {
        this.count = count;
        // The pool starts its threads on first use, so a lone worker never has one.
        ThreadFactory daemons = Thread.ofPlatform().name("muster-", 1).daemon().factory();
        this.others = Executors.newFixedThreadPool(Math.max(1, count - 1), task -> {
            Thread thread = daemons.newThread(task);
            started.add(thread);
            return thread;
        });
    }

    /** Does every piece, and then throws what any of them threw. */
    public void run(int pieces, Job job) {
        if (others.isShutdown()) {
            throw new IllegalStateException("this evaluator is closed");
        }
        Round round = new Round();
        for (int i = 1; i < count; i++) {
            int worker = i;
            others.execute(() -> round.work(worker, pieces, job));
        }
        round.work(0, pieces, job);
        round.finished.acquireUninterruptibly(pieces);
        switch (round.failure) {
            case null -> {}
            case Error error -> throw error;
            case RuntimeException exception -> throw exception;
            case Throwable other -> throw new IllegalStateException(other);
        }
    }

    /** Returns once the threads have ended, even if the caller is interrupted, which it then remains. */
    @Override
    public void close() {
        others.shutdown();
        boolean interrupted = false;
        for (Thread thread : started) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException _) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static final class Round {
        private final AtomicInteger next = new AtomicInteger();
        private final Semaphore finished = new Semaphore(0);
        private volatile @Nullable Throwable failure;

        void work(int worker, int pieces, Job job) {
            int taken = 0;
            for (int piece = next.getAndIncrement(); piece < pieces; piece = next.getAndIncrement()) {
                taken++;
                try {
                    if (failure == null) {
                        job.run(worker, piece);
                    }
                } catch (RuntimeException | Error e) {
                    failure = e;
                }
            }
            finished.release(taken);
        }
    }
}
