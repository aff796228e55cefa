package org.muster.gpu.runtime;

import org.muster.gpu.driver.Launch;
import org.muster.hmm.DeviceException;

/**
 * How much of a device a batch uses. It follows from the device's size and not from what is free, so that the pieces,
 * and with them the order of every sum, are the same from one run to the next.
 *
 * @param memory the bytes that Muster may use
 * @param threads how many it takes to fill the device
 * @param sharedBytes the most shared memory for a group
 */
public record DeviceLimits(long memory, int threads, int sharedBytes) {
    /** The system property that lowers the memory. */
    public static final String MEGABYTES = "muster.gpu.megabytes";

    /** About what a large card keeps in flight when registers limit it. */
    private static final int THREADS = 1 << 16;

    /** Enough to fill any device, and far from where ints would overflow. */
    private static final long LARGEST_PIECE = 256 << 20;

    /** Returns the limits for a device that has so many bytes. */
    public static DeviceLimits of(long memory) {
        String cap = System.getProperty(MEGABYTES);
        if (cap != null && !cap.matches("[1-9][0-9]{0,8}")) {
            throw new DeviceException(MEGABYTES + " cannot be \"" + cap + "\". Give a whole number, such as 2000.");
        }
        long allowed = cap == null ? memory : Math.min(memory, Long.parseLong(cap) << 20);
        return new DeviceLimits(allowed, THREADS, Launch.MOST_SHARED_BYTES);
    }

    /** Returns the bytes of a batch that stay on the device. The other half is room for ten evaluators or more. */
    long resident() {
        return memory / 2;
    }

    /** Returns about the most bytes for a piece with its work, and for a tape. One chain may need more. */
    public long piece() {
        return Math.min(LARGEST_PIECE, memory / 64);
    }

    /** Returns the threads for each of some chains: a power of two that fills the device, if the states can use it. */
    public int teamWidth(int chains, int states) {
        int width = 1;
        while (width < Launch.GROUP && width < states && (long) width * chains < threads) {
            width *= 2;
        }
        return width;
    }
}
