package org.muster.simd.count;

import java.util.Arrays;
import org.muster.hmm.internal.count.LogFactorials;

/** The states from 0 to the bound, and tables over them. Immutable. */
final class StateTables {
    final int count;
    final LogFactorials factorials;

    /** 1/n, to a tile past the bound. */
    final double[] reciprocals;

    StateTables(int bound) {
        count = bound + 1;
        factorials = new LogFactorials(bound);
        reciprocals = new double[count + Band.TILE];
        Arrays.setAll(reciprocals, n -> 1.0 / n);
    }
}
