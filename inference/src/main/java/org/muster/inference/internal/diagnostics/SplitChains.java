package org.muster.inference.internal.diagnostics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.ranking.NaturalRanking;

/** One quantity's draws with each chain cut in two, so that a drift within a chain shows as a disagreement. */
public final class SplitChains {
    /** The fewest draws in a half from which an autocorrelation means anything. */
    private static final int SHORTEST = 3;

    private final double[][] halves;
    private final int length;

    private SplitChains(Stream<double[]> halves) {
        this.halves = halves.toArray(double[][]::new);
        length = this.halves[0].length;
    }

    /** Cuts chains of one length. An odd one loses its middle draw. */
    public static SplitChains of(double[][] chains) {
        int all = chains[0].length;
        int half = all / 2;
        return new SplitChains(Arrays.stream(chains)
                .flatMap(chain -> Stream.of(Arrays.copyOf(chain, half), Arrays.copyOfRange(chain, all - half, all))));
    }

    public SplitChains map(DoubleUnaryOperator function) {
        return new SplitChains(Arrays.stream(halves)
                .map(half -> Arrays.stream(half).map(function).toArray()));
    }

    /** Returns whether the draws are enough, finite, and not all equal. */
    public boolean isInformative() {
        boolean varies = false;
        for (double[] half : halves) {
            for (double x : half) {
                if (!Double.isFinite(x)) {
                    return false;
                }
                varies |= x != halves[0][0];
            }
        }
        return varies && length >= SHORTEST;
    }

    /** Replaces each draw by the normal quantile of its rank among all, with Blom's offset of 3/8. */
    public SplitChains normalScores() {
        if (!isInformative()) {
            return this;
        }
        double[] scores = new NaturalRanking()
                .apply(Arrays.stream(halves).flatMapToDouble(Arrays::stream).toArray());
        var normal = NormalDistribution.of(0, 1);
        Arrays.setAll(scores, i -> normal.inverseCumulativeProbability((scores[i] - 0.375) / (scores.length + 0.25)));
        return new SplitChains(IntStream.range(0, halves.length)
                .mapToObj(half -> Arrays.copyOfRange(scores, half * length, (half + 1) * length)));
    }

    public double rhat() {
        if (!isInformative()) {
            return Double.NaN;
        }
        double within = withinVariance();
        return Math.sqrt(pooledVariance(within) / within);
    }

    private double withinVariance() {
        var variances = Arrays.stream(halves).map(Variance::of).mapToDouble(Variance::getAsDouble);
        return variances.sum() / halves.length;
    }

    private double pooledVariance(double within) {
        double[] means = Arrays.stream(halves)
                .map(Mean::of)
                .mapToDouble(Mean::getAsDouble)
                .toArray();
        return within * (length - 1) / length + Variance.of(means).getAsDouble();
    }

    /**
     * Returns the number of draws over τ = −1 + 2 Σ ρ. After Geyer (1992), the autocorrelations ρ are summed in pairs,
     * each held to no more than the last, until one is not positive. The next even one, if positive, counts once.
     */
    public double effectiveSize() {
        if (!isInformative()) {
            return Double.NaN;
        }
        double within = withinVariance();
        double pooled = pooledVariance(within);
        var covariance = new Autocovariance(halves);
        double tau = -1;
        double smallest = Double.POSITIVE_INFINITY;
        for (int lag = 0; ; lag += 2) {
            double even = lag == 0 ? 1 : 1 - (within - covariance.at(lag)) / pooled;
            double pair = even + 1 - (within - covariance.at(lag + 1)) / pooled;
            // The last few lags have too few terms to trust.
            if (pair <= 0 || lag >= length - 5) {
                // With no pair at all to go on, each draw counts for a half.
                tau = lag == 0 ? 2 : tau + (pair >= 0 ? even : Math.max(even, 0));
                break;
            }
            smallest = Math.min(smallest, pair);
            tau += 2 * smallest;
        }
        double draws = (double) halves.length * length;
        // Antithetic chains beat independent draws, but the estimate of by how much is unstable.
        return draws / Math.max(tau, 1 / Math.log10(draws));
    }
}
