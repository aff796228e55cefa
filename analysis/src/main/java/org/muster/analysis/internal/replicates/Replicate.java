package org.muster.analysis.internal.replicates;

import java.util.Optional;

/**
 * One job's outcome, which is either a result or a failure.
 *
 * @param index from 0
 */
public record Replicate<T>(int index, long seed, Optional<T> result, Optional<ReplicateFailure> failure) {
    /** Returns {@code ok}, or the key of its failure's cause. */
    public String status() {
        return failure.map(known -> known.cause().key()).orElse("ok");
    }
}
