package org.muster.models.internal.count.abundance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.hmm.internal.evaluation.ListedDistribution;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.evaluation.StateDistribution;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.count.bound.AbundanceBounds;
import org.muster.models.internal.count.bound.HighestState;
import org.muster.models.internal.panel.Timeline;
import org.muster.models.nmix.Abundance.LongSite;
import org.muster.models.nmix.Abundance.Total;

/**
 * The distribution of abundance at each step of a timeline, given the counts. Each is reduced to a few numbers as it
 * arrives, so that none has to be kept.
 */
public final class SmoothedAbundance implements Marginals {
    private static final double TAIL = 0.025;

    public final List<String> warnings;
    private final Timeline timeline;
    private final int leastBound;
    private final HighestState highest = new HighestState();
    private final double[] means;
    private final double[] variances;
    private final long[] modes;
    private final long[] lowers;
    private final long[] uppers;

    SmoothedAbundance(Timeline timeline, int bound, List<String> warnings) {
        this.timeline = timeline;
        this.leastBound = bound;
        this.warnings = List.copyOf(warnings);
        means = new double[timeline.steps()];
        variances = new double[means.length];
        modes = new long[means.length];
        lowers = new long[means.length];
        uppers = new long[means.length];
        Arrays.fill(means, Double.NaN);
    }

    boolean has(int step) {
        return !Double.isNaN(means[step]);
    }

    @Override
    public void accept(int step, double[] probabilities, int states) {
        summarise(step, new ListedDistribution(probabilities, states));
        highest.accept(step, probabilities, states);
    }

    @Override
    public void accept(int step, StateDistribution distribution) {
        summarise(step, distribution);
        highest.accept(step, distribution);
    }

    private void summarise(int step, StateDistribution distribution) {
        means[step] = distribution.mean();
        variances[step] = distribution.variance();
        modes[step] = distribution.mode();
        lowers[step] = distribution.quantile(TAIL);
        uppers[step] = distribution.quantile(1 - TAIL);
    }

    /** Returns the K at which it was found, or one that cuts nothing off if there was none. */
    public int bound() {
        return AbundanceBounds.covering(leastBound, highest.get());
    }

    /** Returns each site in each period, by site and then by period. Entries are made as they are read. */
    public List<LongSite> sites() {
        return LazyList.of(timeline.steps(), step -> {
            double sd = Math.sqrt(variances[step]);
            return new LongSite(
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
