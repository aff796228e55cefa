package org.muster.data.internal.raw;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Has threads take the blocks of a file in turn, parse them at once, and append them in the order in which they were
 * taken. A failure waits for its block's turn too, so the outcome is that of a single thread.
 */
final class OrderedPipeline {
    /** One thread's work, whose steps it repeats for each of its blocks. */
    interface Worker {
        /** Takes the next block, and returns whether there was one. */
        boolean take();

        void parse() throws IOException;

        void append();
    }

    private final Supplier<Worker> workers;
    private final Lock input = new ReentrantLock();
    private final Lock output = new ReentrantLock();
    private final Condition advanced = output.newCondition();
    private long taken;
    private long appended;
    private volatile @Nullable Throwable failure;

    private OrderedPipeline(Supplier<Worker> workers) {
        this.workers = workers;
    }

    /** Does all the blocks on at most this many threads, of which the caller is one. None outlives the call. */
    static void run(int threads, Supplier<Worker> workers) throws IOException {
        var pipeline = new OrderedPipeline(workers);
        var factory = Thread.ofPlatform().daemon().name("muster-reader-", 1).factory();
        try (ExecutorService others = Executors.newThreadPerTaskExecutor(factory)) {
            pipeline.work(others, threads - 1);
        }
        switch (pipeline.failure) {
            case null -> {}
            case IOException e -> throw e;
            case RuntimeException e -> throw e;
            case Throwable e -> throw (Error) e;
        }
    }

    /** Starts another thread after each of its own blocks, so that a short file has few. */
    private void work(ExecutorService others, int toStart) {
        try {
            Worker worker = workers.get();
            for (int left = toStart; doBlock(worker); left = Math.max(0, left - 1)) {
                if (left > 0) {
                    others.execute(() -> work(others, 0));
                }
            }
        } catch (IOException | RuntimeException | Error e) {
            fail(e);
        }
    }

    /** Returns false if no block is left, or an earlier one has failed. */
    private boolean doBlock(Worker worker) throws IOException {
        long turn;
        input.lock();
        try {
            if (failure != null || !worker.take()) {
                return false;
            }
            turn = taken++;
        } finally {
            input.unlock();
        }
        try {
            worker.parse();
        } finally {
            await(turn);
        }
        if (failure != null) {
            return false;
        }
        worker.append();
        advance();
        return true;
    }

    private void await(long turn) {
        output.lock();
        try {
            while (appended != turn && failure == null) {
                advanced.awaitUninterruptibly();
            }
        } finally {
            output.unlock();
        }
    }

    private void advance() {
        output.lock();
        try {
            appended++;
            advanced.signalAll();
        } finally {
            output.unlock();
        }
    }

    private void fail(Throwable cause) {
        output.lock();
        try {
            if (failure == null) {
                failure = cause;
            }
            advanced.signalAll();
        } finally {
            output.unlock();
        }
    }
}
