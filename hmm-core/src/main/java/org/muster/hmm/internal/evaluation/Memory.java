package org.muster.hmm.internal.evaluation;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.muster.hmm.TooLargeException;

/**
 * Refuses what cannot fit in the heap, before it is begun. Callers count only what they are sure to allocate and hold
 * at one time, so that no job that would have fitted is refused.
 */
public final class Memory {
    private static final double MEGABYTE = 1 << 20;
    private static final double GIGABYTE = 1 << 30;

    /** Less than this is not worth a collection to make sure of. */
    private static final double NEGLIGIBLE = MEGABYTE;

    /** What to advise for each byte that is sure to be needed, since a job takes more than is counted. */
    private static final double ADVISED = 3;

    private Memory() {}

    /**
     * Returns if there is room for so many more bytes.
     *
     * @param job what needs them, as the subject of a sentence
     * @param cure how to need less, to follow "Otherwise"
     * @throws TooLargeException if there is not
     */
    public static void require(double bytes, Supplier<String> job, String cure) {
        Optional<String> shortage = shortage(bytes, job);
        if (shortage.isPresent()) {
            throw new TooLargeException(shortage.get() + " Otherwise " + cure + ".");
        }
    }

    /** Returns what a job would need and how to allow it, if there is no room for so many more bytes. */
    public static Optional<String> shortage(double bytes, Supplier<String> job) {
        double most = (double) Runtime.getRuntime().maxMemory();
        if (bytes < NEGLIGIBLE || used() + bytes <= most) {
            return Optional.empty();
        }
        System.gc(); // What seems to be in use may be garbage.
        double need = used() + bytes;
        return need <= most
                ? Optional.empty()
                : Optional.of(job.get() + " would need at least " + show(need) + " of memory, and Java may use "
                        + show(most) + ". If the machine has more, allow it, as in " + option(ADVISED * need) + ".");
    }

    private static double used() {
        return (double)
                (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }

    /** Returns a size for people to read. */
    public static String show(double bytes) {
        return bytes < 10 * GIGABYTE
                ? String.format(Locale.ROOT, "%,.0f MB", bytes / MEGABYTE)
                : String.format(Locale.ROOT, "%,.0f GB", bytes / GIGABYTE);
    }

    /** Returns the setting that allows a heap of this size. */
    public static String option(double bytes) {
        return "MUSTER_JAVA_OPTS=-Xmx"
                + (bytes < 10 * GIGABYTE
                        ? (long) Math.ceil(bytes / MEGABYTE) + "m"
                        : (long) Math.ceil(bytes / GIGABYTE) + "g");
    }
}
