package org.muster.hmm.internal.dense;

import java.util.function.DoubleSupplier;

/**
 * Exact binomial and multinomial draws from uniform numbers, in a time that grows with the logarithm of the trials.
 *
 * <p>The draw is how many of n uniform numbers are below p. The median of 2a − 1 of them is Beta(a, a), and settles it
 * for all those on one side, while those on the other are uniform again.
 */
public final class BinomialDraws {
    /** Up to this many trials are quicker one at a time. */
    private static final int FEW = 16;

    private BinomialDraws() {}

    /** Returns the successes in a whole number of trials, which may be beyond the range of a long. */
    public static double draw(double trials, double chance, DoubleSupplier uniform) {
        if (chance <= 0 || chance >= 1) {
            return chance <= 0 ? 0 : trials;
        }
        if (trials <= FEW) {
            int successes = 0;
            for (int trial = 0; trial < (int) trials; trial++) {
                successes += uniform.getAsDouble() < chance ? 1 : 0;
            }
            return successes;
        }
        double side = Math.floor((trials - 1) / 2);
        double spare = trials % 2 == 0 ? draw(1, chance, uniform) : 0;
        double median = median(2 * side + 1, uniform);
        return median < chance
                ? spare + side + 1 + draw(side, (chance - median) / (1 - median), uniform)
                : spare + draw(side, chance / median, uniform);
    }

    /** Overwrites {@code shares} with a multinomial draw, whose chances are in proportion to the weights. */
    public static void split(double trials, double[] weights, DoubleSupplier uniform, double[] shares) {
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            total += weights[i];
            shares[i] = total;
        }
        // Each takes its share of itself and those before it, so the first possible one takes all that is left.
        double left = trials;
        for (int i = weights.length - 1; i >= 0; i--) {
            shares[i] = weights[i] > 0 ? draw(left, weights[i] / shares[i], uniform) : 0;
            left -= shares[i];
        }
    }

    /** Ulrich's polar method: a symmetric beta variable is one coordinate of a random point on a sphere. */
    private static double median(double count, DoubleSupplier uniform) {
        double radius = Math.sqrt(-Math.expm1(2 * Math.log1p(-uniform.getAsDouble()) / count));
        return (1 + radius * Math.cos(Math.TAU * uniform.getAsDouble())) / 2;
    }
}
