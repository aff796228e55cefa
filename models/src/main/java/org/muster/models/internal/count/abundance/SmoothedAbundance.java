package org.muster.models.internal.count.abundance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.panel.Timeline;
import org.muster.models.nmix.Abundance.Site;
import org.muster.models.nmix.Abundance.Total;

/**
 * The distribution of abundance at each step of a timeline, given the counts. Each is reduced to a few numbers as it
 * arrives, so that none has to be kept.
 */
public final class SmoothedAbundance implements Marginals {
    private static final double TAIL = 0.025;

    /** The K at which it was found. */
    public final int bound;

    public final List<String> warnings;
    private final Timeline timeline;
    private final double[] means;
    private final double[] variances;
    private final int[] modes;
    private final int[] lowers;
    private final int[] uppers;

    SmoothedAbundance(Timeline timeline, int bound, List<String> warnings) {
        this.timeline = timeline;
        this.bound = bound;
        this.warnings = List.copyOf(warnings);
        means = new double[timeline.steps()];
        variances = new double[means.length];
        modes = new int[means.length];
        lowers = new int[means.length];
        uppers = new int[means.length];
        Arrays.fill(means, Double.NaN);
    }

    boolean has(int step) {
        return !Double.isNaN(means[step]);
    }

    @Override
    public void accept(int step, double[] probabilities, int states) {
        double mean = 0;
        double below = 0;
        for (int n = 0; n < states; n++) {
            mean += n * probabilities[n];
            modes[step] = probabilities[n] > probabilities[modes[step]] ? n : modes[step];
            lowers[step] = below < TAIL ? n : lowers[step];
            uppers[step] = below < 1 - TAIL ? n : uppers[step];
            below += probabilities[n];
        }
        means[step] = mean;
        for (int n = 0; n < states; n++) {
            variances[step] += (n - mean) * (n - mean) * probabilities[n];
        }
    }

    /** Returns each site in each period, by site and then by period. Entries are made as they are read. */
    public List<Site> sites() {
        return LazyList.of(timeline.steps(), step -> {
            double sd = Math.sqrt(variances[step]);
            return new Site(
                    timeline.name(step),
                    timeline.period(step),
                    means[step],
                    sd,
                    modes[step],
                    lowers[step],
                    uppers[step]);
        });
    }

    /** Returns the total of each period that has any site, in order. */
    public List<Total> totals() {
        double[] sites = timeline.sumByPeriod(_ -> 1);
        double[] mean = timeline.sumByPeriod(step -> means[step]);
        double[] variance = timeline.sumByPeriod(step -> variances[step]);
        return IntStream.range(0, sites.length)
                .filter(t -> sites[t] > 0)
                .mapToObj(t ->
                        new Total(timeline.panel().firstPeriod() + t, (int) sites[t], mean[t], Math.sqrt(variance[t])))
                .toList();
    }
}
