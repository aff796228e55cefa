package org.muster.hmm.internal.summation;

/**
 * How far a sum must reach, and how many terms it may skip.
 *
 * <p>Both bounds hold for any sum of independent Bernoulli variables, given only its variance. That covers binomial and
 * Poisson numbers, their sum, and either one given the sum.
 */
public final class Tails {
    /** Minus the logarithm of the share that a tail may hold. */
    private static final double TAIL = 28;

    /** Minus the logarithm of the error that a stride may cause. */
    private static final double ALIASING = 30;

    private Tails() {}

    /** Returns the distance from the mean beyond which nothing matters, by Bennett's inequality. */
    public static double reach(double variance) {
        if (variance < 0.1) {
            // A count of k then has a probability below varianceᵏ / k!.
            return variance > 0 ? 1 + (TAIL + 3) / Math.log(3 / variance) : 0;
        }
        return Math.sqrt(2 * TAIL * variance) + TAIL / 3;
    }

    /** Returns the longest stride h for which the error, exp(−variance (1 − cos(2π / h))), does not matter. */
    public static double stride(double variance) {
        return Math.floor(Math.sqrt(Math.max(1, 2 * Math.PI * Math.PI / ALIASING * variance - 5.9)));
    }
}
