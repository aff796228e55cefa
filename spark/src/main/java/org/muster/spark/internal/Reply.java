package org.muster.spark.internal;

import java.io.Serializable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.hmm.TooLargeException;

/** What a task sends back of one partition. A fault in the data is a reply too, since Spark would retry a failure. */
public sealed interface Reply<T> extends Serializable {
    record Answer<T>(T value) implements Reply<T> {}

    /**
     * The answer of a part that has just been read, with its checksum, its executor, its back end and any reason why
     * that is slow.
     */
    record Arrival<T>(
            T value,
            long checksum,
            String home,
            String backend,
            @Nullable String fallback) implements Reply<T> {}

    /** The partition has no rows. */
    record Empty<T>() implements Reply<T> {}

    /** The task ran on an executor that does not hold the part. */
    record Away<T>() implements Reply<T> {}

    record Refusal<T>(RuntimeException cause) implements Reply<T> {}

    static <T> Reply<T> of(Supplier<Reply<T>> work) {
        try {
            return work.get();
        } catch (InputException | TooLargeException e) {
            return new Refusal<>(e);
        }
    }
}
