package org.muster.inference.internal.mcmc;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Numbered streams of random numbers. Each iteration of a chain has its own, so a checkpoint holds no generator. */
record RandomStreams(long key) {
    static RandomStreams of(long seed, int chain) {
        return new RandomStreams(hash(hash(seed) + chain));
    }

    UniformRandomProvider at(long index) {
        return RandomSource.XO_RO_SHI_RO_128_PP.create(hash(key + index));
    }

    static void fillWithNormals(UniformRandomProvider random, double[] values) {
        var normal = ZigguratSampler.NormalizedGaussian.of(random);
        for (int i = 0; i < values.length; i++) {
            values[i] = normal.sample();
        }
    }

    private static long hash(long bits) {
        return RandomSource.SPLIT_MIX_64.create(bits).nextLong();
    }
}
