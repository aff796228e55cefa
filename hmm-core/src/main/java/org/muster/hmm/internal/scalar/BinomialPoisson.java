package org.muster.hmm.internal.scalar;

import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.count.LogSpace;

/**
 * The distribution f of Binomial(n, ω) + Poisson(rate), as logarithms, in time proportional to its length.
 *
 * <p>Its generating function gives a recurrence. With x = rate (1 − ω) / ω and ρₘ = (fₘ / fₘ₋₁) (1 − ω) / ω,
 *
 * <pre>(m + 1) ρₘ₊₁ = (n + x − m) + x / ρₘ</pre>
 *
 * Up to m = n + x this runs upwards, and beyond it downwards, so that nothing is ever subtracted.
 */
final class BinomialPoisson {
    /** Where |log x| is larger, one term of the convolution is all of it. That includes ω of 0 or 1, and rate 0. */
    private static final double ONE_TERM = 100;

    private BinomialPoisson() {}

    static void fill(int n, double logitSurvival, double logRate, LogFactorials factorials, double[] f) {
        double stays = LogSpace.ofLogit(logitSurvival);
        double leaves = LogSpace.ofLogit(-logitSurvival);
        double rate = Math.exp(logRate);
        double logX = logRate - logitSurvival;
        if (Math.abs(logX) < ONE_TERM) {
            ratios(n, Math.exp(logX), f);
            f[0] = n * leaves - rate;
            for (int m = 1; m < f.length; m++) {
                f[m] = f[m - 1] + (logitSurvival + Math.log(f[m]));
            }
        } else {
            for (int m = 0; m < f.length; m++) {
                int survivors = logX > 0 ? 0 : Math.min(m, n);
                f[m] = LogSpace.binomial(survivors, n, stays, leaves, factorials)
                        + LogSpace.poisson(m - survivors, logRate, rate, factorials);
            }
        }
    }

    private static void ratios(int n, double x, double[] rho) {
        int last = rho.length - 1;
        int turn = (int) Math.min(last, n + x + 1);
        double ratio = Double.POSITIVE_INFINITY;
        for (int m = 0; m < turn; m++) {
            ratio = ((n - m) + x + x / ratio) / (m + 1);
            rho[m + 1] = ratio;
        }
        if (turn < last) {
            // Downwards it forgets where it began, by a factor of at least e^−70 over this run-up (Miller's method).
            ratio = 0;
            for (int m = last + 40 + (int) (12 * Math.sqrt(last)); m > turn; m--) {
                ratio = x / ((m + 1) * ratio + ((m - n) - x));
                rho[Math.min(m, last)] = ratio;
            }
        }
    }
}
