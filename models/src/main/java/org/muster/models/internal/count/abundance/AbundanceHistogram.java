package org.muster.models.internal.count.abundance;

import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * How often one step has had each abundance. Its bins cover only the range that it has used, and once they would take
 * more room than the draws themselves it lists those instead. So memory does not grow with abundance, and every summary
 * is exact. The order of the draws changes no bit.
 */
public final class AbundanceHistogram {
    /** The mean, the sample standard deviation, the 2.5%, 50% and 97.5% quantiles, and the mean of the survivors. */
    public record Summary(double mean, double sd, long lower, long median, long upper, double survivors) {}

    private static final int FIRST_BINS = 4;
    private static final int[] NO_BINS = {};
    private static final long[] NO_LIST = {};

    private final int allDraws;
    private int[] bins = NO_BINS;

    /** The abundance of the first bin. */
    private long origin;

    /** The draws, if they are listed. They are sorted once the last is in. */
    private long[] list = NO_LIST;

    private int draws;
    private long survivors;

    /** Makes room for so many draws, which must all be added before any summary is read. */
    AbundanceHistogram(int allDraws) {
        this.allDraws = allDraws;
    }

    void add(long abundance, long ofWhichSurvivors) {
        if (draws == 0) {
            bins = new int[FIRST_BINS];
            origin = Math.max(0, abundance - FIRST_BINS / 2);
        } else if (!isListed() && (abundance < origin || abundance >= origin + bins.length)) {
            widen(abundance);
        }
        if (isListed()) {
            list[draws] = abundance;
        } else {
            bins[(int) (abundance - origin)]++;
        }
        survivors += ofWhichSurvivors;
        if (++draws == allDraws) {
            Arrays.sort(list);
        }
    }

    private boolean isListed() {
        return list.length > 0;
    }

    /** Reaches a little past the new abundance, so that a range is copied only a few times. */
    private void widen(long abundance) {
        int spare = 1 + bins.length / 4;
        long from = abundance < origin ? Math.max(0, abundance - spare) : origin;
        long to = abundance < origin ? origin + bins.length : abundance + 1 + spare;
        if (to - from > (long) allDraws * Long.BYTES / Integer.BYTES) {
            list = Arrays.copyOf(sorted(), allDraws);
            bins = NO_BINS;
        } else {
            int[] wider = new int[(int) (to - from)];
            System.arraycopy(bins, 0, wider, (int) (origin - from), bins.length);
            bins = wider;
            origin = from;
        }
    }

    private long[] sorted() {
        if (isListed()) {
            return list;
        }
        long[] sorted = new long[draws];
        for (int bin = 0, filled = 0; bin < bins.length; filled += bins[bin++]) {
            Arrays.fill(sorted, filled, filled + bins[bin], origin + bin);
        }
        return sorted;
    }

    /** Returns the summaries, which take a pass over the draws. */
    public Summary summary() {
        long[] sorted = sorted();
        double mean = LongStream.of(sorted).asDoubleStream().sum() / draws;
        double squares = 0;
        for (long abundance : sorted) {
            squares += (abundance - mean) * (abundance - mean);
        }
        return new Summary(
                mean,
                Math.sqrt(squares / (draws - 1)),
                quantile(sorted, 0.025),
                quantile(sorted, 0.5),
                quantile(sorted, 0.975),
                (double) survivors / draws);
    }

    /** Returns the least abundance that at least this share of the draws do not exceed. */
    private static long quantile(long[] sorted, double share) {
        int reached = Math.max(1, (int) (share * sorted.length));
        while ((double) reached / sorted.length < share) {
            reached++;
        }
        return sorted[reached - 1];
    }
}
