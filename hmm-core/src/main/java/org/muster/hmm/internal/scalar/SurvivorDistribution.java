package org.muster.hmm.internal.scalar;

import org.muster.hmm.internal.count.IntervalRates;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.count.LogSpace;

/**
 * The ways in which n individuals can become m: a term Binomial(s | n, ω) Poisson(m − s | rate) for each number of
 * survivors s from 0 to min(n, m). Their sum is Δ(n, m). With x = rate (1 − ω) / ω,
 *
 * <pre>term(s + 1) / term(s) = (n − s) (m − s) / ((s + 1) x)</pre>
 *
 * That ratio falls with s, so there is one peak. The peak is held as a logarithm and the others as shares of it, out
 * to where they vanish, so nothing overflows and no term that matters underflows. x may be 0 or infinite.
 */
final class SurvivorDistribution {
    /** A share of the peak that does not reach the last bit of the sum. */
    private static final double VANISHING = 1e-18;

    private final LogFactorials factorials;
    private final double[] shares;

    private double logitSurvival = Double.NaN;
    private double logStays;
    private double logLeaves;
    private double logRate = Double.NaN;
    private double rate;
    private double x;

    private int peak;
    private double logPeak;
    private double sum;
    private int least;
    private int most;

    SurvivorDistribution(int states, LogFactorials factorials) {
        this.factorials = factorials;
        this.shares = new double[states];
    }

    /** Becomes the terms of a move from n to m. */
    void select(IntervalRates rates, int n, int m) {
        setParameters(rates.logitSurvival(), rates.logRate(n));
        peak = findPeak(n, m);
        logPeak = LogSpace.binomial(peak, n, logStays, logLeaves, factorials)
                + LogSpace.poisson(m - peak, logRate, rate, factorials);
        least = most = peak;
        sum = shares[peak] = 1;
        if (logPeak > LogSpace.ZERO) {
            spread(n, m);
        }
    }

    /** Successive moves mostly have the same parameters, whose links would cost more than all the rest. */
    private void setParameters(double newLogit, double newLogRate) {
        if (newLogit == logitSurvival && newLogRate == logRate) {
            return;
        }
        if (newLogit != logitSurvival) {
            logitSurvival = newLogit;
            logStays = LogSpace.ofLogit(newLogit);
            logLeaves = LogSpace.ofLogit(-newLogit);
        }
        logRate = newLogRate;
        rate = Math.exp(logRate);
        x = Math.exp(logRate - logitSurvival);
    }

    /** Walks from the last move's peak, which is near, to where the ratio passes 1. */
    private int findPeak(int n, int m) {
        int s = Math.min(peak, Math.min(n, m));
        while (s > 0 && !rises(s - 1, n, m)) {
            s--;
        }
        while (s < Math.min(n, m) && rises(s, n, m)) {
            s++;
        }
        return s;
    }

    private boolean rises(int s, int n, int m) {
        return (double) (n - s) * (m - s) > (s + 1) * x;
    }

    private void spread(int n, int m) {
        double total = 1;
        int s = most;
        for (double share = 1; s < Math.min(n, m) && share > VANISHING; s++) {
            share *= (double) (n - s) * (m - s) / ((s + 1) * x);
            shares[s + 1] = share;
            total += share;
        }
        most = s;
        s = least;
        for (double share = 1; s > 0 && share > VANISHING; s--) {
            share *= s * x / ((double) (n - s + 1) * (m - s + 1));
            shares[s - 1] = share;
            total += share;
        }
        least = s;
        sum = total;
    }

    /** Returns Δ(n, m), which may underflow. */
    double probability() {
        return Math.exp(logPeak) * sum;
    }

    /** Returns log Δ(n, m). */
    double logProbability() {
        return logPeak + Math.log(sum);
    }

    /** Returns the number of survivors at a quantile from [0, 1) of their distribution given n and m. */
    int quantile(double u) {
        double left = u * sum;
        int chosen = least;
        for (int s = least; s <= most && left >= 0; s++) {
            chosen = shares[s] > 0 ? s : chosen;
            left -= shares[s];
        }
        return chosen;
    }
}
