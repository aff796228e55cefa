package org.muster.inference;

import java.util.concurrent.CancellationException;

/** Turns an interrupt into the exception that callers are promised. */
final class Cancellation {
    private Cancellation() {}

    /** Throws if this thread is interrupted, which it then remains. The work is named as a sentence would begin. */
    static void check(String work) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException(work + " was interrupted.");
        }
    }
}
