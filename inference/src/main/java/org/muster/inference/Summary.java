package org.muster.inference;

import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Quantile;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.apache.commons.statistics.descriptive.Variance;
import org.muster.inference.internal.diagnostics.SplitChains;

/**
 * What some chains' draws say of one quantity, and how far they can be trusted. The diagnostics are those of Vehtari,
 * Gelman, Simpson, Carpenter and Bürkner (2021). One is NaN if the draws are too few, all equal, or not all finite.
 * In the quantiles, a draw that is NaN counts as the largest. Immutable.
 */
public final class Summary {
    private static final double TAIL = 0.05;

    /** R's default rule. */
    private static final Quantile QUANTILE = Quantile.withDefaults().with(Quantile.EstimationMethod.HF7);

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
        double[] sorted = Arrays.stream(all).sorted().toArray();
        double[] quantiles = QUANTILE.evaluate(all.length, i -> sorted[i], 0.025, 0.5, 0.975, TAIL, 1 - TAIL);
        mean = Mean.of(all).getAsDouble();
        sd = all.length > 1 ? StandardDeviation.of(all).getAsDouble() : Double.NaN;
        lower = quantiles[0];
        median = quantiles[1];
        upper = quantiles[2];
        var halves = SplitChains.of(chains);
        SplitChains scores = halves.normalScores();
        // The two middle draws are equally far from the median, so its rounding decides their ranks and must not vary.
        double below = sorted[(all.length - 1) / 2];
        double centre = below + (sorted[all.length / 2] - below) / 2;
        SplitChains folded = halves.map(x -> Math.abs(x - centre));
        rhat = Math.max(scores.rhat(), folded.normalScores().rhat());
        bulkEss = scores.effectiveSize();
        tailEss = Math.min(effectiveSizeAt(halves, quantiles[3]), effectiveSizeAt(halves, quantiles[4]));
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

    private static double effectiveSizeAt(SplitChains halves, double quantile) {
        return halves.isInformative() ? halves.map(x -> x <= quantile ? 1 : 0).effectiveSize() : Double.NaN;
    }

    /** The variance is a mean of squares, so it has a mean's error. The delta method takes that to its root. */
    private static double sdError(SplitChains halves, double[] all, double mean) {
        double[] squares = Arrays.stream(all).map(x -> (x - mean) * (x - mean)).toArray();
        double size = halves.map(x -> (x - mean) * (x - mean)).effectiveSize();
        double variance = Variance.of(squares).setBiased(true).getAsDouble();
        return Math.sqrt(variance / size / (4 * Mean.of(squares).getAsDouble()));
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

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.4g (SD %.4g, 95%% interval %.4g to %.4g, ", mean, sd, lower, upper)
                + String.format(Locale.ROOT, "R-hat %.3f, bulk ESS %.0f)", rhat, bulkEss);
    }
}
