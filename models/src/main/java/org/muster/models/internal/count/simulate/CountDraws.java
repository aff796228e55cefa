package org.muster.models.internal.count.simulate;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.dense.BinomialDraws;

/** Exact draws of numbers of animals, in a time that grows at most with their logarithm. */
record CountDraws(UniformRandomProvider random) {
    /** Up to this many animals are drawn one at a time, which takes about a microsecond. */
    private static final int FEW_ANIMALS = 500;

    /** The library's sampler compares logarithms of factorials, which keep enough digits up to here. */
    private static final double LARGEST_DIRECT_MEAN = 1e6;

    /** Beyond this size, a negative binomial is Poisson to within rounding. */
    private static final double LARGEST_SIZE = 1e30;

    long binomial(long animals, double probability) {
        if (animals > FEW_ANIMALS) {
            return (long) BinomialDraws.draw((double) animals, probability, random::nextDouble);
        }
        int successes = 0;
        for (int animal = 0; probability > 0 && animal < animals; animal++) {
            successes += random.nextDouble() < probability ? 1 : 0;
        }
        return successes;
    }

    /**
     * The draw is the number of events of a unit Poisson process up to the mean. The time of event m is Gamma(m), and
     * those before it are uniform, so a large mean is settled by one that is about its square root.
     */
    long poisson(double mean) {
        if (mean <= LARGEST_DIRECT_MEAN) {
            return mean == 0 ? 0 : PoissonSampler.of(random, mean).sample();
        }
        long events = (long) mean;
        double time = (double) events * gamma((double) events);
        return time <= mean ? events + poisson(mean - time) : binomial(events - 1, mean / time);
    }

    /** Returns a gamma variable of this shape, with mean 1. */
    double gamma(double shape) {
        double size = Math.clamp(shape, 1 / LARGEST_SIZE, LARGEST_SIZE);
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, size, 1 / size).sample();
    }

    /** Draws from the {@linkplain InitialLaw.Reciprocal reciprocal law} on 0…bound, by bisection of its sums. */
    int reciprocal(int bound) {
        double level = random.nextDouble() * InitialLaw.Reciprocal.total(bound);
        int least = 0;
        for (int most = bound; least < most; ) {
            int middle = (least + most) >>> 1;
            if (InitialLaw.Reciprocal.total(middle) > level) {
                most = middle;
            } else {
                least = middle + 1;
            }
        }
        return least;
    }
}
