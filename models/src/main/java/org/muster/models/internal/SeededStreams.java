package org.muster.models.internal;

import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.muster.hmm.internal.evaluation.UniformStreams;

/**
 * Random streams for a pass over posterior draws. Each depends only on the seed, the draw's number and what it is for,
 * so draws and chains may be taken in any order, on any thread.
 */
public final class SeededStreams {
    /** The stream that belongs to no chain. */
    private static final int OWN = -1;

    private SeededStreams() {}

    /** Returns a stream for each chain of a batch, at one draw. */
    public static UniformStreams forChains(long seed, int draw) {
        long key = branch(seed, draw);
        return chain -> stream(branch(key, chain))::nextDouble;
    }

    /** Returns one more stream for that draw, which is independent of its {@linkplain #forChains chains' streams}. */
    public static UniformRandomProvider forDraw(long seed, int draw) {
        return RandomSource.SPLIT_MIX_64.create(branch(branch(seed, draw), OWN));
    }

    /** Scrambles the key before adding, so that seed 1's second draw is not seed 2's first. */
    private static long branch(long key, int index) {
        return stream(stream(key).nextLong() + index).nextLong();
    }

    /** The JDK's SplitMix64, since Commons RNG makes its own by reflection, which is slow beside drawing a path. */
    private static SplittableRandom stream(long key) {
        return new SplittableRandom(key);
    }
}
