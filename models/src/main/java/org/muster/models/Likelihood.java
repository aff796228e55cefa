package org.muster.models;

import org.muster.hmm.Engine;
import org.muster.hmm.Objective;

/**
 * A model's log-likelihood, with its data loaded into a back end. It holds threads and perhaps device memory, so close
 * it. What it has returned stays valid after that.
 *
 * <p>It serves one thread at a time, so load one for each thread from the same {@link Model}. Whatever evaluates it, or
 * raises its bound, throws an {@link IllegalStateException} if another thread is doing so or it is closed.
 */
public interface Likelihood extends Objective, AutoCloseable {
    /** Returns where it computes. */
    Engine engine();

    /**
     * Waits for any evaluation in hand, ends its threads and frees any device memory. Closing it again does nothing.
     */
    @Override
    void close();
}
