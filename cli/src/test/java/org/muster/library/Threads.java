package org.muster.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Starts threads together, and finds those that the library has started. */
final class Threads {
    private Threads() {}

    /** Returns each task's result, in order. */
    static <T> List<T> atOnce(int count, IntFunction<T> task) throws InterruptedException, ExecutionException {
        var ready = new CyclicBarrier(count);
        List<Future<T>> futures = new ArrayList<>();
        try (var pool = Executors.newFixedThreadPool(count)) {
            for (int i = 0; i < count; i++) {
                int number = i;
                futures.add(pool.submit(() -> {
                    ready.await();
                    return task.apply(number);
                }));
            }
        }
        List<T> results = new ArrayList<>();
        for (Future<T> future : futures) {
            results.add(future.get());
        }
        return results;
    }

    static Set<Thread> ofTheLibrary() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("muster-"))
                .collect(Collectors.toSet());
    }
}
