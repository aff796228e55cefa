package org.muster.hmm.internal.count;

/** Probabilities as logarithms, which no data can make underflow. */
public final class LogSpace {
    /** The logarithm of 0. */
    public static final double ZERO = Double.NEGATIVE_INFINITY;

    /** A term this far below another does not reach the last bit of their sum. */
    private static final double BELOW_ROUNDING = -45;

    private LogSpace() {}

    /** Returns log(eᵃ + eᵇ). */
    public static double add(double a, double b) {
        double larger = Math.max(a, b);
        double gap = Math.min(a, b) - larger;
        return gap > BELOW_ROUNDING ? larger + Math.log(1 + Math.exp(gap)) : larger;
    }

    /** Returns log Σ exp(terms). */
    public static double sum(double[] terms) {
        double largest = ZERO;
        for (double term : terms) {
            largest = Math.max(largest, term);
        }
        double sum = 0;
        for (double term : terms) {
            sum += weight(term - largest);
        }
        return largest + Math.log(sum);
    }

    /** Returns a probability from its logarithm, or 0 if it would vanish beside 1. */
    public static double weight(double log) {
        return log > BELOW_ROUNDING ? Math.exp(log) : 0;
    }

    /** Returns log xⁿ from log x, with 0⁰ = 1. */
    static double power(double log, int n) {
        return n == 0 ? 0 : n * log;
    }

    /** Returns log p from logit p. For log(1 − p), negate the logit. */
    public static double ofLogit(double logit) {
        return Math.min(logit, 0) - Math.log1p(Math.exp(-Math.abs(logit)));
    }

    /** Returns log Poisson(k | mean). */
    public static double poisson(int k, double logMean, double mean, LogFactorials factorials) {
        return mean == Double.POSITIVE_INFINITY ? ZERO : power(logMean, k) - mean - factorials.of(k);
    }

    /** Returns log Binomial(k | n, p), from log p and log(1 − p). */
    public static double binomial(int k, int n, double logP, double logQ, LogFactorials factorials) {
        return k > n ? ZERO : factorials.choose(n, k) + power(logP, k) + power(logQ, n - k);
    }
}
