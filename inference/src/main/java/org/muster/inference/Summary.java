package org.muster.inference;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * What some chains' draws say of one quantity, and how far they can be trusted. The diagnostics are those of Vehtari,
 * Gelman, Simpson, Carpenter and Bürkner (2021). One is NaN if the draws are too few, all equal, or not all finite.
 * Immutable.
 */
public final class Summary {
    private static final double TAIL = 5;

    private final double mean;
    private final double sd;
    private final double lower;
    private final double median;
    private final double upper;
    private final double rhat;
    private final double bulkEss;
    private final double tailEss;
    private final double meanError;
    private final double sdError;

    private Summary(double[][] chains) {
        double[] all = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
        var percentiles = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        percentiles.setData(all);
        mean = StatUtils.mean(all);
        sd = all.length > 1 ? Math.sqrt(StatUtils.variance(all, mean)) : Double.NaN;
        lower = percentiles.evaluate(2.5);
        median = percentiles.evaluate(50);
        upper = percentiles.evaluate(97.5);

        var halves = HalfChains.of(chains);
        HalfChains scores = halves.normalScores();
        double centre = median;
        rhat = Math.max(
                scores.rhat(),
                halves.map(x -> Math.abs(x - centre)).normalScores().rhat());
        bulkEss = scores.effectiveSize();
        tailEss = Math.min(
                effectiveSizeAt(halves, percentiles.evaluate(TAIL)),
                effectiveSizeAt(halves, percentiles.evaluate(100 - TAIL)));
        meanError = sd / Math.sqrt(halves.effectiveSize());
        sdError = sdError(halves, all, mean);
    }

    /**
     * Summarises draws, given as {@code [chain][draw]}.
     *
     * @throws IllegalArgumentException unless there is a chain, and all have the same length of at least 1
     */
    public static Summary of(double[][] chains) {
        if (chains.length == 0
                || chains[0].length == 0
                || Arrays.stream(chains).anyMatch(chain -> chain.length != chains[0].length)) {
            throw new IllegalArgumentException("expected one or more chains of one length, with a draw at least");
        }
        return new Summary(chains);
    }

    private static double effectiveSizeAt(HalfChains halves, double quantile) {
        return halves.isInformative() ? halves.map(x -> x <= quantile ? 1 : 0).effectiveSize() : Double.NaN;
    }

    /** The variance is a mean of squares, so it has a mean's error. The delta method takes that to its root. */
    private static double sdError(HalfChains halves, double[] all, double mean) {
        double[] squares = Arrays.stream(all).map(x -> (x - mean) * (x - mean)).toArray();
        double size = halves.map(x -> (x - mean) * (x - mean)).effectiveSize();
        return Math.sqrt(StatUtils.populationVariance(squares) / size / (4 * StatUtils.mean(squares)));
    }

    /** Returns the mean. */
    public double mean() {
        return mean;
    }

    /** Returns the standard deviation. */
    public double sd() {
        return sd;
    }

    /** Returns the 2.5% quantile. */
    public double lower() {
        return lower;
    }

    /** Returns the median. */
    public double median() {
        return median;
    }

    /** Returns the 97.5% quantile. */
    public double upper() {
        return upper;
    }

    /** Returns the rank-normalised split R-hat, which is near 1 if the chains agree in both location and scale. */
    public double rhat() {
        return rhat;
    }

    /** Returns the number of independent draws that would locate the centre as well. */
    public double bulkEss() {
        return bulkEss;
    }

    /** Returns the number of independent draws that would locate the worse of the 5% and 95% quantiles as well. */
    public double tailEss() {
        return tailEss;
    }

    /** Returns the Monte Carlo standard error of the mean. */
    public double meanError() {
        return meanError;
    }

    /** Returns the Monte Carlo standard error of the standard deviation. */
    public double sdError() {
        return sdError;
    }
}
