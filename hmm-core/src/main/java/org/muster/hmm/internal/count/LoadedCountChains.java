package org.muster.hmm.internal.count;

/** A batch of count chains in a back end's memory. It never changes, so any number of evaluators may share it. */
@FunctionalInterface
public interface LoadedCountChains extends AutoCloseable {
    /** Returns an evaluator over the states from 0 to {@code bound}, which uses at most this many threads. */
    CountEvaluator evaluator(int bound, int threads);

    /** Returns what its evaluators take of the heap. */
    default HeapEstimate heapEstimate() {
        return HeapEstimate.NONE;
    }

    /** Frees whatever the garbage collector will not. Close the evaluators first. */
    @Override
    default void close() {}
}
