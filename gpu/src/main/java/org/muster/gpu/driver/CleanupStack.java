package org.muster.gpu.driver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** What must be freed together, last first. A failure to free one thing does not keep the others. */
public final class CleanupStack {
    private final Deque<Runnable> releases = new ArrayDeque<>();

    public void add(Runnable release) {
        releases.push(release);
    }

    public Buffer hold(Buffer buffer) {
        add(buffer::close);
        return buffer;
    }

    /** Runs work that takes things, and frees all that is held if it fails. */
    public <T> T orRelease(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException | Error failure) {
            releaseAfter(failure);
            throw failure;
        }
    }

    /** Frees everything, and then throws the first failure. */
    public void release() {
        try {
            while (!releases.isEmpty()) {
                releases.pop().run();
            }
        } catch (RuntimeException failure) {
            releaseAfter(failure);
            throw failure;
        }
    }

    private void releaseAfter(Throwable failure) {
        try {
            release();
        } catch (RuntimeException later) {
            failure.addSuppressed(later);
        }
    }
}
