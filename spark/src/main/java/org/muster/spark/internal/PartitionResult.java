package org.muster.spark.internal;

import java.io.Serializable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.hmm.TooLargeException;

/** What a task sends back of one partition. A fault in the data is a result too, since Spark would retry a failure. */
public sealed interface PartitionResult<T> extends Serializable {
    record CacheHit<T>(T value) implements PartitionResult<T> {}

    /**
     * The value from a partition that has just been read, with its checksum, its executor, its back end and any reason
     * why that is slow.
     */
    record Loaded<T>(
            T value,
            long checksum,
            String executor,
            String backend,
            @Nullable String fallback) implements PartitionResult<T> {}

    /** The partition has no rows. */
    record Empty<T>() implements PartitionResult<T> {}

    /** The task ran on an executor that does not hold the partition. */
    record CacheMiss<T>() implements PartitionResult<T> {}

    record Failure<T>(RuntimeException cause) implements PartitionResult<T> {}

    static <T> PartitionResult<T> of(Supplier<PartitionResult<T>> work) {
        try {
            return work.get();
        } catch (InputException | TooLargeException e) {
            return new Failure<>(e);
        }
    }
}
