package org.muster.hmm.internal.count;

import org.muster.hmm.internal.evaluation.Memory;

/** The heap that the evaluators of a batch take, for all of their threads. */
@FunctionalInterface
public interface HeapEstimate {
    /** That of a back end which works in a device's memory. */
    HeapEstimate NONE = (_, _, _) -> 0;

    /** Returns the least that one evaluator takes, with or without a backward pass. */
    double bytes(int bound, int threads, boolean backward);

    /** Refuses a bound unless there is room for gradients at it, and for the values of another bound beside them. */
    default void require(int bound, int threads) {
        require(bytes(bound, threads, true) + bytes(bound, threads, false));
    }

    /** Refuses so many more bytes, unless there is room. */
    static void require(double bytes) {
        Memory.require(bytes, () -> "Following these counts", "use fewer threads or fewer periods");
    }
}
