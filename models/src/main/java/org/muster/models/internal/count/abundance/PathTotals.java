package org.muster.models.internal.count.abundance;

import java.util.Arrays;
import org.muster.hmm.internal.count.StatePaths;
import org.muster.models.internal.panel.Timeline;

/** Each draw's sums over sites, by period. Threads may add different draws at once. */
public final class PathTotals {
    private final Timeline timeline;
    private final int firstPeriod;
    private final int[] sites;
    private final int[] continuingSites;

    /** By draw, and then by period. */
    private final long[][] abundance;

    private final long[][] survivors;
    private final long[][] recruits;

    PathTotals(Timeline timeline, int draws) {
        this.timeline = timeline;
        firstPeriod = timeline.panel().firstPeriod();
        int periods = timeline.panel().lastPeriod() - firstPeriod + 1;
        sites = new int[periods];
        continuingSites = new int[periods];
        for (int step = 0; step < timeline.steps(); step++) {
            int t = timeline.period(step) - firstPeriod;
            sites[t]++;
            continuingSites[t] += timeline.isFirst(step) ? 0 : 1;
        }
        abundance = new long[draws][periods];
        survivors = new long[draws][periods];
        recruits = new long[draws][periods];
    }

    void add(int draw, StatePaths paths) {
        for (int step = 0; step < timeline.steps(); step++) {
            int t = timeline.period(step) - firstPeriod;
            abundance[draw][t] += paths.state(step);
            survivors[draw][t] += paths.survivors(step);
            recruits[draw][t] += timeline.isFirst(step) ? 0 : paths.state(step) - paths.survivors(step);
        }
    }

    public int sites(int period) {
        return sites[period - firstPeriod];
    }

    public int continuingSites(int period) {
        return continuingSites[period - firstPeriod];
    }

    public double[] abundance(int period) {
        return column(abundance, period);
    }

    public double[] survivors(int period) {
        return column(survivors, period);
    }

    public double[] recruits(int period) {
        return column(recruits, period);
    }

    private double[] column(long[][] sums, int period) {
        return Arrays.stream(sums)
                .mapToDouble(draw -> (double) draw[period - firstPeriod])
                .toArray();
    }
}
