package org.muster.hmm.internal.count;

/**
 * Poisson and binomial log-probabilities in the saddle-point form of Loader (2000). Differences of log n! lose about
 * n log n units in the last place. These lose about as many as the value is from its mean.
 */
public final class Densities {
    /** From here up, six terms of Stirling's series are right to the last place. */
    public static final int ASYMPTOTIC = 16;

    public static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    private static final double LAST_TERM = 691.0 / 360360;
    private static final double[] SMALL_ERRORS = new double[ASYMPTOTIC];

    static {
        for (int n = 1; n < ASYMPTOTIC; n++) {
            SMALL_ERRORS[n] = errorByRecurrence(n);
        }
    }

    private Densities() {}

    /** Returns log Poisson(k | mean). */
    public static double logPoisson(double k, double mean) {
        return k == 0 ? -mean : logPoissonAtMean(k) - deviance(k, mean, k - mean);
    }

    /** Returns log Poisson(k | k). */
    public static double logPoissonAtMean(double k) {
        return k == 0 ? 0 : -stirlingError(k) - 0.5 * (LOG_TWO_PI + Math.log(k));
    }

    /** Returns the log-probability of so many successes and failures, which are positive and need not be whole. */
    public static double logBinomial(double successes, double failures, double p, double q) {
        double n = successes + failures;
        double excess = successes * q - failures * p;
        return stirlingError(n)
                - stirlingError(successes)
                - stirlingError(failures)
                - deviance(successes, n * p, excess)
                - deviance(failures, n * q, -excess)
                - 0.5 * (LOG_TWO_PI + Math.log(successes * (failures / n)));
    }

    /** Returns k log(k / mean) − excess, where the excess is k − mean. */
    private static double deviance(double k, double mean, double excess) {
        return k * (Math.abs(excess) < 0.5 * mean ? log1p(excess / mean) : Math.log(k / mean)) - excess;
    }

    /** Returns log(1 + x), in half the time of {@link Math#log1p}, by correcting for the rounding of the sum. */
    public static double log1p(double x) {
        double sum = 1 + x;
        return Math.log(sum) + (x - (sum - 1)) / sum;
    }

    /** Returns log x! − log(√(2πx) (x/e)ˣ), for any positive x. */
    public static double stirlingError(double x) {
        if (x < ASYMPTOTIC) {
            return x == (int) x ? SMALL_ERRORS[(int) x] : errorByRecurrence(x);
        }
        double r = 1 / x;
        double z = r * r;
        return r
                * (1.0 / 12 - z * (1.0 / 360 - z * (1.0 / 1260 - z * (1.0 / 1680 - z * (1.0 / 1188 - z * LAST_TERM)))));
    }

    private static double errorByRecurrence(double x) {
        double y = x + ASYMPTOTIC;
        double product = 1;
        for (int i = 1; i <= ASYMPTOTIC; i++) {
            product *= (x + i) / y;
        }
        return stirlingError(y) + (x + 0.5) * Math.log(y / x) - (ASYMPTOTIC + Math.log(product));
    }

    /** Returns the derivative of {@link #stirlingError}, which is ψ(x) − log x + 1 / 2x. */
    public static double stirlingErrorSlope(double x) {
        double y = x < ASYMPTOTIC ? x + ASYMPTOTIC : x;
        double sum = 0;
        if (y > x) {
            sum = Math.log(y / x) + 0.5 * (1 / x - 1 / y);
            for (int i = 0; i < ASYMPTOTIC; i++) {
                sum -= 1 / (x + i);
            }
        }
        double z = 1 / (y * y);
        return sum - z * (1.0 / 12 - z * (1.0 / 120 - z * (1.0 / 252 - z * (1.0 / 240 - z / 132))));
    }
}
