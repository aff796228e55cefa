package org.muster.cli.terminal;

/**
 * Keeps finished replicates from filling the machine's memory. The launcher's serial collector leaves old objects alone
 * until the heap is at its limit, and every replicate's model is old by the time it is dropped.
 */
final class HeapMonitor {
    private static final long SLACK_BYTES = 256L << 20;

    private long threshold = next();

    /** Collects the garbage if the heap has doubled since the last time. */
    synchronized void collectIfGrown() {
        if (used() > threshold) {
            System.gc();
            threshold = next();
        }
    }

    private static long next() {
        return 2 * used() + SLACK_BYTES;
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
