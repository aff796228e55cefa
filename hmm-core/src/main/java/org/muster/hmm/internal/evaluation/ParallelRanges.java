package org.muster.hmm.internal.evaluation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Does a loop on several threads, in ranges of its indices. The ranges do not depend on the threads, and results and
 * failures are taken in their order, so the outcome is that of one thread. A loop of one range starts no thread.
 *
 * @param threads the most that it uses
 */
public record ParallelRanges(int threads) {
    /** Does everything on the caller's thread. */
    public static final ParallelRanges SERIAL = new ParallelRanges(1);

    /** The length of a range whose indices take a few operations each, as rows do. */
    public static final int ROWS = 1 << 16;

    /** The length of a range whose indices are loops themselves, as chains are. */
    public static final int CHAINS = 1 << 11;

    /** Does the indices from one up to another. */
    public interface Action {
        void run(int from, int to);
    }

    /** Makes something of the indices from one up to another. */
    public interface Summary<T> {
        T of(int from, int to);
    }

    /** Does the indices below a size, in ranges of some length. It throws what the first range to fail threw. */
    public void forEach(int size, int length, Action action) {
        int count = count(size, length);
        if (threads == 1 || count == 1) {
            for (int range = 0; range < count; range++) {
                run(action, range, size, length);
            }
            return;
        }
        @Nullable RuntimeException[] failures = new RuntimeException[count];
        var firstFailed = new AtomicInteger(count);
        try (var workers = new WorkerPool(Math.min(threads, count))) {
            workers.run(count, (_, range) -> {
                try {
                    if (range < firstFailed.get()) {
                        run(action, range, size, length);
                    }
                } catch (RuntimeException e) {
                    failures[range] = e;
                    firstFailed.accumulateAndGet(range, Math::min);
                }
            });
        }
        for (RuntimeException failure : failures) {
            if (failure != null) {
                throw failure;
            }
        }
    }

    /** Returns the summary of each range, in order. If the size is 0, there is one empty range. */
    public <T> List<T> map(int size, int length, Summary<T> summary) {
        List<T> summaries = new ArrayList<>(Collections.nCopies(count(size, length), null));
        forEach(size, length, (from, to) -> summaries.set(from / length, summary.of(from, to)));
        return summaries;
    }

    /** Returns a length for ranges of rows, such that a square matrix for each takes little memory beside them. */
    public static int rowsForMatrix(int order) {
        return (int) Math.clamp(64.0 * order * order, ROWS, Integer.MAX_VALUE);
    }

    private static int count(int size, int length) {
        return Math.max(1, Math.ceilDiv(size, length));
    }

    private static void run(Action action, int range, int size, int length) {
        int from = range * length;
        action.run(from, from + Math.min(length, size - from));
    }
}
