package org.muster.models.internal.count.abundance;

import java.util.List;
import java.util.stream.IntStream;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.panel.Timeline;
import org.muster.models.nmix.Abundance.Site;
import org.muster.models.nmix.Abundance.Total;

/** The distribution of abundance at each step of a timeline, given the counts, and the K at which it was found. */
public record SmoothedAbundance(Timeline timeline, MarginalSummaries summaries, int bound, List<String> warnings) {
    /** Returns each site in each period, by site and then by period. Entries are made as they are read. */
    public List<Site> sites() {
        return LazyList.of(
                timeline.steps(),
                step -> new Site(
                        timeline.panel().unit(timeline.unit(step)),
                        timeline.period(step),
                        summaries.means[step],
                        Math.sqrt(summaries.variances[step]),
                        summaries.modes[step],
                        summaries.lowers[step],
                        summaries.uppers[step]));
    }

    /** Returns the total of each period that has any site, in order. */
    public List<Total> totals() {
        int first = timeline.panel().firstPeriod();
        int[] sites = new int[timeline.panel().lastPeriod() - first + 1];
        double[] means = new double[sites.length];
        double[] variances = new double[sites.length];
        for (int step = 0; step < timeline.steps(); step++) {
            int t = timeline.period(step) - first;
            sites[t]++;
            means[t] += summaries.means[step];
            variances[t] += summaries.variances[step];
        }
        return IntStream.range(0, sites.length)
                .filter(t -> sites[t] > 0)
                .mapToObj(t -> new Total(first + t, sites[t], means[t], Math.sqrt(variances[t])))
                .toList();
    }
}
