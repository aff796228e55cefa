package org.muster.gpu.count;

import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.LogFactorials;

/** What the kernels need that depends only on the bound: the {@code Tables} of count_team.h, and what follows it. */
final class BoundTables {
    /** More than the sum of everything that can underflow in a step, at any K. */
    private static final double UNDERFLOW = 1e-290;

    private static final int FIELDS = 2;

    private BoundTables() {}

    static double[] of(CountLaunchShape shape, LogFactorials factorials) {
        int states = shape.states();
        double c = states / Math.E;
        double[] tables = new double[FIELDS + (shape.tilts() ? 3 : 1) * states];
        tables[0] = shape.tilts() ? UNDERFLOW * Math.exp(c) : UNDERFLOW;
        tables[1] = 1 / InitialLaw.Reciprocal.total(states - 1);
        double tilt = 1;
        for (int n = 0; n < states; n++, tilt *= c / n) {
            tables[FIELDS + n] = factorials.of(n);
            if (shape.tilts()) {
                tables[FIELDS + states + n] = tilt;
                tables[FIELDS + 2 * states + n] = 1 / tilt;
            }
        }
        return tables;
    }
}
