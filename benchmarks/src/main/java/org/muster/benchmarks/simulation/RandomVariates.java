package org.muster.benchmarks.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Random numbers for simulated data. They come from another library than the samplers' do. */
public final class RandomVariates {
    /** An exact draw takes as long as its mean or its trials, so larger ones use the normal approximation. */
    private static final int MOST_EXACT = 5_000;

    private final RandomDataGenerator random;

    RandomVariates(Well19937c generator) {
        random = new RandomDataGenerator(generator);
    }

    /** Returns the stream of one replicate among many. */
    public static RandomVariates forReplicate(int replicate) {
        var variates = new RandomVariates(new Well19937c(new int[] {replicate, 1}));
        // This generator's first numbers still resemble its seed.
        IntStream.range(0, 10_000).forEach(_ -> variates.uniform());
        return variates;
    }

    /** Returns a covariate of about unit variance, with four decimals. */
    double covariate() {
        return Math.rint(random.nextUniform(-1.7, 1.7) * 1e4) / 1e4;
    }

    public long seed() {
        return random.getRandomGenerator().nextLong();
    }

    public double uniform() {
        return random.getRandomGenerator().nextDouble();
    }

    public <T> T oneOf(List<T> choices) {
        return choices.get((int) (uniform() * choices.size()));
    }

    public double normal(double mean, double sd) {
        return random.nextGaussian(mean, sd);
    }

    public int poisson(double logMean) {
        double mean = Math.exp(logMean);
        return (int) (mean > MOST_EXACT ? Math.round(normal(mean, Math.sqrt(mean))) : random.nextPoisson(mean));
    }

    public boolean bernoulli(double logit) {
        return uniform() < 1 / (1 + Math.exp(-logit));
    }

    public int binomial(int quantities, double logit) {
        if (quantities > MOST_EXACT) {
            double chance = 1 / (1 + Math.exp(-logit));
            double draw = normal(quantities * chance, Math.sqrt(quantities * chance * (1 - chance)));
            return Math.clamp(Math.round(draw), 0, quantities);
        }
        return (int)
                IntStream.range(0, quantities).filter(_ -> bernoulli(logit)).count();
    }

    public double[] dirichlet(int cells, double concentration) {
        double[] weights = DoubleStream.generate(() -> random.nextGamma(concentration, 1))
                .limit(cells)
                .toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    public int categorical(double[] probabilities) {
        double rest = uniform();
        int cell = 0;
        for (; cell < probabilities.length - 1 && rest >= probabilities[cell]; cell++) {
            rest -= probabilities[cell];
        }
        return cell;
    }
}
