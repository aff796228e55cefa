package org.muster.hmm.internal.adaptive;

import org.muster.hmm.internal.count.Densities;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.InitialLaw.NegativeBinomial;
import org.muster.hmm.internal.count.InitialLaw.One;
import org.muster.hmm.internal.count.InitialLaw.Poisson;
import org.muster.hmm.internal.count.InitialLaw.Reciprocal;
import org.muster.hmm.internal.count.InitialLaw.ZeroInflated;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.hmm.internal.summation.Slopes;

/**
 * A chain's initial distribution at any one state. Its slopes, which only guide a search, are those of a log-concave
 * distribution that peaks at the mean.
 */
final class InitialDensity implements Slopes {
    /** Beyond e to this power, a mean or a size has reached its limit, and products of them would leave a double. */
    private static final double EXTREME = 250;

    /** A negative binomial has at most n Pr(n) / size below n, so with a larger size a window's end shows all that it omits. */
    private static final double SMALL_SIZE = 0.05;

    private final InitialLaw law;
    private final double logHarmonicSum;
    private int chain;
    private double logMean;
    private double mean;
    private double size = Double.POSITIVE_INFINITY;
    private double logitZero = LogSpace.ZERO;
    private double curvature;

    InitialDensity(InitialLaw law, int bound) {
        this.law = law;
        logHarmonicSum = law instanceof Reciprocal ? Math.log(Reciprocal.total(bound)) : 0;
    }

    void select(int chain, double[] coefficients) {
        this.chain = chain;
        curvature = 0;
        switch (law) {
            case Poisson it -> logMean = it.logMean().value(chain, coefficients);
            case NegativeBinomial it -> {
                logMean = it.logMean().value(chain, coefficients);
                size = Math.exp(Math.clamp(it.logSize().value(chain, coefficients), -EXTREME, EXTREME));
            }
            case ZeroInflated it -> {
                logMean = it.logMean().value(chain, coefficients);
                logitZero = it.logitZero().value(chain, coefficients);
            }
            case Reciprocal _, One _ -> {}
        }
        mean = Math.exp(Math.max(logMean, -EXTREME));
    }

    /** Returns the mean of its Poisson or negative binomial part. */
    double mean() {
        return mean;
    }

    double least() {
        return law instanceof One ? 1 : 0;
    }

    double greatest() {
        boolean empty = logMean == LogSpace.ZERO || logitZero == Double.POSITIVE_INFINITY;
        return law instanceof One ? 1 : empty ? 0 : Double.POSITIVE_INFINITY;
    }

    /** Returns whether it may have a peak at 0, away from its mean. */
    boolean peaksAtZero() {
        return size < SMALL_SIZE || logitZero > LogSpace.ZERO;
    }

    double log(double n) {
        double beyond = n == 0 ? 0 : n * Math.min(0, logMean + EXTREME);
        return switch (law) {
            case Poisson _ -> Densities.logPoisson(n, mean) + beyond;
            case ZeroInflated _ -> {
                double log = Densities.logPoisson(n, mean) + beyond + LogSpace.ofLogit(-logitZero);
                yield n == 0 ? LogSpace.add(log, LogSpace.ofLogit(logitZero)) : log;
            }
            case NegativeBinomial _ ->
                n == 0
                        ? -size * Math.log1p(mean / size)
                        : Densities.logBinomial(n, size, mean / (size + mean), size / (size + mean))
                                - Math.log1p(n / size)
                                + beyond;
            case Reciprocal _ -> -Math.log(Math.max(n, 1)) - logHarmonicSum;
            case One _ -> 0;
        };
    }

    @Override
    public double slope(double k) {
        switch (law) {
            case Poisson _, ZeroInflated _ -> {
                curvature = 1 / (k + 1);
                return logMean - Math.log(k + 1);
            }
            case NegativeBinomial _ -> {
                curvature = size / (k + 1) / (k + 1 + size);
                return Math.log1p(size / (k + 1)) - Math.log1p(size / mean);
            }
            case Reciprocal _, One _ -> {
                return 0;
            }
        }
    }

    @Override
    public double curvature() {
        return curvature;
    }

    /** Adds the weighted sum of the gradients of its logarithm at some states, which are counted from an origin. */
    void pullBack(double origin, double[] states, double[] weights, int count, double[] gradient) {
        double excess = 0;
        double atZero = 0;
        for (int i = 0; i < count; i++) {
            excess += weights[i] * (states[i] - states[0]);
            atZero += origin + states[i] == 0 ? weights[i] : 0;
        }
        double expected = origin + states[0] + excess;
        switch (law) {
            case Poisson it -> it.logMean().pullBack(chain, expected - mean, gradient);
            case ZeroInflated it -> {
                // Given N = 0, the odds that the zero is an extra one are the prior odds over e^−mean.
                double extra = atZero * Math.exp(LogSpace.ofLogit(logitZero + mean));
                it.logMean().pullBack(chain, expected - (1 - extra) * mean, gradient);
                it.logitZero().pullBack(chain, extra - Math.exp(LogSpace.ofLogit(logitZero)), gradient);
            }
            case NegativeBinomial it -> {
                double bySize = -size * Densities.stirlingErrorSlope(size);
                for (int i = 0; i < count; i++) {
                    bySize += weights[i] == 0 ? 0 : weights[i] * bySize(origin + states[i]);
                }
                it.logMean().pullBack(chain, size * (expected - mean) / (size + mean), gradient);
                it.logSize().pullBack(chain, bySize, gradient);
            }
            case Reciprocal _, One _ -> {}
        }
    }

    /** Returns the part of the negative binomial's derivative in its log size that depends on n. */
    private double bySize(double n) {
        double excess = (n - mean) / (size + mean);
        double log = excess > -0.5 ? Math.log1p(excess) : Math.log((n + size) / (mean + size));
        return size * (log - excess + Densities.stirlingErrorSlope(n + size)) + n / (2 * (n + size));
    }
}
