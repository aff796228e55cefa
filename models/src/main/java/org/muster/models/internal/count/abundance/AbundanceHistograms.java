package org.muster.models.internal.count.abundance;

import java.util.Arrays;
import org.muster.hmm.internal.count.StatePaths;

/**
 * How often each step has had each abundance, over the paths so far. A step's bins cover only the range that it has
 * used, so memory does not grow with the draws or with K. All sums are of integers, so their order changes no bit.
 */
public final class AbundanceHistograms {
    private static final int FIRST_BINS = 4;

    private final int[][] bins;

    /** By step: the abundance of its first bin. */
    private final int[] origins;

    private final long[] survivors;
    private int draws;

    AbundanceHistograms(int steps) {
        bins = new int[steps][];
        origins = new int[steps];
        survivors = new long[steps];
    }

    synchronized void add(StatePaths paths) {
        for (int step = 0; step < bins.length; step++) {
            int n = Math.toIntExact(paths.state(step));
            if (draws == 0) {
                bins[step] = new int[FIRST_BINS];
                origins[step] = Math.max(0, n - FIRST_BINS / 2);
            } else if (n < origins[step] || n >= origins[step] + bins[step].length) {
                widen(step, n);
            }
            bins[step][n - origins[step]]++;
            survivors[step] += paths.survivors(step);
        }
        draws++;
    }

    /** Reaches a little past the new abundance, so that a range is copied only a few times. */
    private void widen(int step, int n) {
        int[] old = bins[step];
        int spare = 1 + old.length / 4;
        if (n < origins[step]) {
            int added = origins[step] - Math.max(0, n - spare);
            bins[step] = new int[added + old.length];
            System.arraycopy(old, 0, bins[step], added, old.length);
            origins[step] -= added;
        } else {
            bins[step] = Arrays.copyOf(old, n - origins[step] + 1 + spare);
        }
    }

    public double mean(int step) {
        long sum = 0;
        for (int i = 0; i < bins[step].length; i++) {
            sum += (long) bins[step][i] * (origins[step] + i);
        }
        return (double) sum / draws;
    }

    public double meanSurvivors(int step) {
        return (double) survivors[step] / draws;
    }

    /** Returns the sample standard deviation, which is NaN for a single draw. */
    public double sd(int step) {
        double mean = mean(step);
        double squares = 0;
        for (int i = 0; i < bins[step].length; i++) {
            double deviation = (origins[step] + i) - mean;
            squares += bins[step][i] * deviation * deviation;
        }
        return Math.sqrt(squares / (draws - 1));
    }

    /** Returns the least abundance that at least this share of the draws do not exceed. */
    public int quantile(int step, double share) {
        int i = 0;
        for (int reached = bins[step][0]; (double) reached / draws < share; reached += bins[step][i]) {
            i++;
        }
        return origins[step] + i;
    }
}
