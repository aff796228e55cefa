package org.muster.hmm.internal.evaluation;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.muster.hmm.Curvature;
import org.muster.hmm.Truncation;

/**
 * Lets one thread at a time use something that has scratch space, and none once that is closed. A second thread is
 * refused and not made to wait, since two searches that took turns would still raise the bound under each other.
 */
public final class ExclusiveAccess {
    private final ReentrantLock lock = new ReentrantLock();
    private final String noun;
    private boolean closed;

    /** Takes what messages call the guarded thing, such as {@code likelihood}. */
    public ExclusiveAccess(String noun) {
        this.noun = noun;
    }

    /**
     * Does some work, which may itself come through this guard.
     *
     * @throws IllegalStateException if another thread is at work, or this is closed
     */
    public <T> T use(Supplier<T> work) {
        if (!lock.tryLock()) {
            throw new IllegalStateException("this " + noun
                    + " is in use by another thread, and serves one at a time. Load one for each thread");
        }
        try {
            if (closed) {
                throw new IllegalStateException("this " + noun + " is closed");
            }
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    /** Waits for any work in hand, and then runs {@code release}, the first time only. */
    public void close(Runnable release) {
        lock.lock();
        try {
            if (!closed) {
                closed = true;
                release.run();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Returns the second derivatives of the guarded thing, whose products come through this guard. */
    public Curvature around(Curvature curvature) {
        return (coefficients, directions) -> use(() -> curvature.times(coefficients, directions));
    }

    /** Returns a bound of the guarded thing, whose evaluations and changes come through this guard. */
    public Truncation around(Truncation bound) {
        return new ForwardingTruncation(bound) {
            @Override
            public void cover(double[] coefficients) {
                use(() -> {
                    bound.cover(coefficients);
                    return bound;
                });
            }

            @Override
            public double loss(double[] coefficients) {
                return use(() -> bound.loss(coefficients));
            }

            @Override
            public boolean raise() {
                return use(bound::raise);
            }
        };
    }
}
