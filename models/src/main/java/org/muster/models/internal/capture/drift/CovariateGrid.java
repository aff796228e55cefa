package org.muster.models.internal.capture.drift;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.muster.hmm.internal.dense.DenseChainsBuilder;
import org.muster.models.internal.capture.histories.OccasionTimes;

/**
 * The evenly spaced values over which a covariate is summed where it was not measured. The error of such a sum of
 * normal densities falls as exp(−2π²σ²/h²), so a spacing h near the standard deviation σ of one step is enough.
 *
 * @param usualPoints how many the data seem to need
 * @param usualWidth how far those reach
 */
public record CovariateGrid(int points, double centre, int usualPoints, double usualWidth) {
    public static final int FEWEST = 5;

    /** It must be possible to check the finest against one with twice the points. */
    public static final int MOST = (DenseChainsBuilder.MOST_STATES - 2) / 2;

    private static final int FEWEST_USUAL = 20;

    /** How many standard deviations of the whole study's change lie between the extreme animals and the ends. */
    private static final double MARGIN = 3;

    /** The spacing, in standard deviations of the shortest step. */
    private static final double SPACING = 0.85;

    /** Returns the grid that suits some measurements, if their law has these predictors. */
    static CovariateGrid around(double[] values, DriftProcess law, double[] etas, OccasionTimes times) {
        DoubleSummaryStatistics seen = Arrays.stream(values).summaryStatistics();
        int last = times.occasions() - 1;
        DriftProcess.Step whole = law.step(etas, last == 0 ? 1 : times.elapsed(0, last));
        double margin = MARGIN * Math.sqrt(whole.variance());
        double low = Math.min(seen.getMin(), whole.mean(seen.getMin())) - margin;
        double high = Math.max(seen.getMax(), whole.mean(seen.getMax())) + margin;
        double shortest =
                IntStream.range(0, last).mapToDouble(times::length).min().orElse(1);
        double spacing = SPACING * Math.sqrt(law.step(etas, shortest).variance());
        int points = Math.clamp((long) Math.ceil((high - low) / spacing), FEWEST_USUAL, MOST);
        return new CovariateGrid(points, (low + high) / 2, points, high - low);
    }

    /**
     * Returns a grid of another size. Points beyond the usual number make it both finer and wider, in equal measure.
     */
    CovariateGrid with(int points) {
        return new CovariateGrid(points, centre, usualPoints, usualWidth);
    }

    double spacing() {
        return usualWidth * Math.sqrt(Math.max(1, (double) points / usualPoints)) / points;
    }

    double value(int point) {
        return centre + (point - (points - 1) / 2.0) * spacing();
    }
}
