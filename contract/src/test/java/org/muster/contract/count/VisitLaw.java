package org.muster.contract.count;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/** Distributions of a count that no back end knows of, and one that they all do. */
enum VisitLaw implements VisitTable.Law {
    /** Its link is logit p, which may be +∞. */
    BINOMIAL {
        @Override
        public double greatest(int count, double[] links) {
            return links[0] == Double.POSITIVE_INFINITY ? count : Double.POSITIVE_INFINITY;
        }

        @Override
        public double logProbability(int count, double present, double[] links) {
            double missed = present == count ? 0 : (present - count) * Math.log1p(Math.exp(links[0]));
            return logChoose(present, count) - count * Math.log1p(Math.exp(-links[0])) - missed;
        }

        @Override
        public double score(int count, double present, double[] links, int link) {
            return count - present / (1 + Math.exp(-links[0]));
        }
    },

    /** Its links are the logarithms of the two shapes. */
    BETA_BINOMIAL {
        @Override
        public double logProbability(int count, double present, double[] links) {
            double a = Math.exp(links[0]);
            double b = Math.exp(links[1]);
            return logChoose(present, count) + Beta.logBeta(count + a, present - count + b) - Beta.logBeta(a, b);
        }

        @Override
        public double score(int count, double present, double[] links, int link) {
            double shape = Math.exp(links[link]);
            double both = Math.exp(links[0]) + Math.exp(links[1]);
            return shape * (digammaGap(shape, link == 0 ? count : present - count) - digammaGap(both, present));
        }
    },

    /** Poisson(rate × present + false positives), so a count may exceed abundance. Its links are their logarithms. */
    FALSE_POSITIVES {
        @Override
        public double least(int count, double[] links) {
            return 0;
        }

        @Override
        public double logProbability(int count, double present, double[] links) {
            double mean = present * Math.exp(links[0]) + Math.exp(links[1]);
            return count * Math.log(mean) - mean - Gamma.logGamma(count + 1.0);
        }

        @Override
        public double score(int count, double present, double[] links, int link) {
            double mean = present * Math.exp(links[0]) + Math.exp(links[1]);
            return (count / mean - 1) * (link == 0 ? present : 1) * Math.exp(links[link]);
        }
    };

    private static double logChoose(double n, int k) {
        return -Math.log(n + 1) - Beta.logBeta(k + 1.0, n - k + 1);
    }

    /** Returns ψ(x + n) − ψ(x) as a sum, since the digamma of Commons Math is good to only 10⁻⁸. */
    private static double digammaGap(double x, double n) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += 1 / (x + i);
        }
        return sum;
    }
}
