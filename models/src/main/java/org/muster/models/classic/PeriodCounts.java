package org.muster.models.classic;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.muster.data.Counts;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.counts.Panel;

/**
 * What the repeated counts of one period came to.
 *
 * @param period as the data number it
 * @param sites those with at least one count
 * @param counts the visits that have one
 * @param mean the mean of those counts
 * @param largest the largest of them
 */
public record PeriodCounts(int period, int sites, int counts, double mean, int largest) {
    /** Returns the periods that have any count, in order. */
    public static List<PeriodCounts> of(Counts counts) {
        CountRows rows = CountRows.of(counts);
        Panel panel = rows.panel();
        SortedMap<Integer, IntSummaryStatistics> visits = new TreeMap<>();
        SortedMap<Integer, Integer> sites = new TreeMap<>();
        for (int cell = 0; cell < panel.cells(); cell++) {
            IntSummaryStatistics atSite = IntStream.range(panel.firstEntry(cell), panel.firstEntry(cell + 1))
                    .map(entry -> rows.count(panel.row(entry)))
                    .filter(count -> count != CountRows.MISSING)
                    .summaryStatistics();
            if (atSite.getCount() > 0) {
                visits.computeIfAbsent(panel.period(cell), _ -> new IntSummaryStatistics())
                        .combine(atSite);
                sites.merge(panel.period(cell), 1, Integer::sum);
            }
        }
        List<PeriodCounts> periods = new ArrayList<>();
        visits.forEach((period, all) -> periods.add(new PeriodCounts(
                period, sites.getOrDefault(period, 0), (int) all.getCount(), all.getAverage(), all.getMax())));
        return List.copyOf(periods);
    }
}
