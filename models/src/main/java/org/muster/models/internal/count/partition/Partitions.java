package org.muster.models.internal.count.partition;

import java.io.Serializable;
import java.util.List;

/** Counts whose sites are split among {@link CountPartition}s, which may be in other processes. Thread-safe. */
public interface Partitions {
    /** Work to do on each partition. Its result must be serializable, and must depend on nothing else. */
    @FunctionalInterface
    interface Task<T> extends Serializable {
        T runOn(CountPartition partition);
    }

    /**
     * Returns the result from each partition that has a row, always in the same order. It throws what the first to fail
     * threw.
     */
    <T> List<T> run(Task<T> task);

    /**
     * Runs a task that {@linkplain CountPartition#load loads} the partitions, and from now on runs it first on any that
     * is not loaded.
     */
    <T> List<T> prepare(Task<T> task);
}
