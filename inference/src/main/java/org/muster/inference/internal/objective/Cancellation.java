package org.muster.inference.internal.objective;

import java.util.concurrent.CancellationException;

/** Turns an interrupt into the exception that callers are promised. */
public final class Cancellation {
    private Cancellation() {}

    /** Throws if this thread is interrupted, which it then remains. The work is named as a sentence would begin. */
    public static void check(String work) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException(work + " was interrupted.");
        }
    }
}
