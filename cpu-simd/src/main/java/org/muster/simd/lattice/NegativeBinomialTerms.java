package org.muster.simd.lattice;

/** The negative binomial's log-probability and its score, without differences of large logarithms. */
final class NegativeBinomialTerms {
    /** From here on, the asymptotic series are exact to rounding. */
    private static final double LARGE = 16;

    private NegativeBinomialTerms() {}

    /** Returns log Pr(k), which is size / (size + k) times a binomial probability, in the form of Loader (2000). */
    static double logProbability(double k, double mean, double size) {
        if (k == 0) {
            return -size * Math.log1p(mean / size);
        }
        double share = (size + k) / (size + mean);
        double surplus = (k - mean) * (size / (size + mean));
        return -deviance(size, size * share, -surplus)
                - deviance(k, mean * share, surplus)
                + stirlingError(size + k)
                - stirlingError(size)
                - stirlingError(k)
                - 0.5 * Math.log(2 * Math.PI * k * (1 + k / size));
    }

    /** Returns size × (ψ(size + k) − ψ(size) − log(1 + mean / size)), the part of the score that is not linear in k. */
    static double digammas(double k, double mean, double size) {
        double ratio = (k - mean) / (size + mean);
        double log = ratio > -0.5 ? Math.log1p(ratio) : Math.log((size + k) / (size + mean));
        return size * (log + digammaError(size + k) - digammaError(size));
    }

    /** Returns x log(x / mean) − (x − mean), given that difference. */
    private static double deviance(double x, double mean, double difference) {
        return x * (x > mean / 2 ? Math.log1p(difference / mean) : Math.log(x / mean)) - difference;
    }

    /** Returns log Γ(x) − (x − ½) log x + x − ½ log 2π. */
    private static double stirlingError(double x) {
        if (x < LARGE) {
            double product = 1;
            double y = x;
            for (; y < LARGE; y++) {
                product *= y;
            }
            return stirlingError(y) + (y - 0.5) * Math.log(y) - (x - 0.5) * Math.log(x) - (y - x) - Math.log(product);
        }
        double z = 1 / (x * x);
        return (1.0 / 12 - z * (1.0 / 360 - z * (1.0 / 1260 - z * (1.0 / 1680 - z / 1188)))) / x;
    }

    /** Returns ψ(x) − log x. */
    private static double digammaError(double x) {
        if (x < LARGE) {
            double sum = 0;
            double y = x;
            for (; y < LARGE; y++) {
                sum += 1 / y;
            }
            return digammaError(y) + Math.log(y / x) - sum;
        }
        double z = 1 / (x * x);
        return -0.5 / x - z * (1.0 / 12 - z * (1.0 / 120 - z * (1.0 / 252 - z * (1.0 / 240 - z / 132))));
    }
}
