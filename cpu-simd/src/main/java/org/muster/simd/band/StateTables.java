package org.muster.simd.band;

import java.util.Arrays;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.simd.block.CountBlock;

/** The states that are held, from 0 up, and tables over them. Immutable. */
final class StateTables {
    private static final int MOST = CountBlock.LARGEST_TABULATED + 1;

    final int count;

    /** Whether the last state is the bound, so that probability beyond it is meant to be dropped. */
    final boolean reachBound;

    final int bound;
    final LogFactorials factorials;

    /** 1/n, to a tile past the bound. */
    final double[] reciprocals;

    StateTables(int bound) {
        this.bound = bound;
        count = count(bound);
        reachBound = bound < MOST;
        factorials = new LogFactorials(count - 1);
        reciprocals = new double[count + Band.TILE];
        Arrays.setAll(reciprocals, n -> 1.0 / n);
    }

    static int count(int bound) {
        return Math.min(bound, MOST - 1) + 1;
    }
}
