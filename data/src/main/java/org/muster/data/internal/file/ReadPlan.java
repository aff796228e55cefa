package org.muster.data.internal.file;

import java.util.function.Predicate;

/**
 * How much of a file to keep, and how to share the work of reading it. Neither changes a value or a message.
 *
 * @param threads the most that may read at once
 * @param blockLength about how many characters of text a thread parses at a time
 * @param isUsed tells by its name whether a covariate's cells are needed
 */
public record ReadPlan(int threads, int blockLength, Predicate<String> isUsed) {
    /** A block and its parsed cells fit in a core's own cache. */
    private static final int BLOCK_LENGTH = 1 << 17;

    /** Keeps everything, and uses every core. */
    static final ReadPlan DEFAULT = new ReadPlan(Runtime.getRuntime().availableProcessors(), BLOCK_LENGTH, _ -> true);

    ReadPlan withThreads(int most) {
        if (most < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + most);
        }
        return new ReadPlan(most, blockLength, isUsed);
    }
}
