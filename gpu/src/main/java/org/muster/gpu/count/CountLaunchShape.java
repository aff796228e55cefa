package org.muster.gpu.count;

import org.muster.gpu.driver.Launch;
import org.muster.gpu.runtime.DeviceLimits;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.count.Transition;

/**
 * How count chains with some number of states are spread over a device.
 *
 * @param teams the chains in each group
 * @param large whether a chain's vectors are beyond shared memory
 */
record CountLaunchShape(String program, int states, int teams, boolean large) {
    /** As in count_team.h. */
    private static final int VECTORS = 4;

    private static final int TALLIES = 4;
    private static final int TABLE_FIELDS = 2;

    /** Groups that need no more can be four to a multiprocessor on 100 KB, which is as many as registers allow. */
    private static final int USUAL_SHARED_BYTES = 24 << 10;

    /** More than the sum of everything that can underflow in a step, at any K. */
    private static final double UNDERFLOW = 1e-290;

    static CountLaunchShape of(Transition transition, int chains, int states, DeviceLimits limits) {
        boolean large = sharedBytes(states) > limits.sharedBytes();
        int teams = Launch.GROUP / limits.teamWidth(chains, states);
        while (teams > 1 && sharedBytes((long) states * teams) > USUAL_SHARED_BYTES) {
            teams /= 2;
        }
        String program = switch (transition) {
            case Transition.Constant _, Transition.Stationary _ -> large ? "branching" : "thinning";
            case Transition.Branching _ -> "branching";
            case Transition.Exponential _, Transition.Regulated _ -> "growth";
        };
        return new CountLaunchShape(large ? program + "_large" : program, states, teams, large);
    }

    private static long sharedBytes(long statesOfGroup) {
        return Double.BYTES * (TALLIES * Launch.GROUP + VECTORS * statesOfGroup);
    }

    int sharedBytes() {
        return (int) sharedBytes(large ? 0 : (long) states * teams);
    }

    /** Returns the vectors of tape for each group, if the longest chain has so many steps. */
    int room(int steps) {
        return steps + (large ? VECTORS : 0);
    }

    /** Returns whether its convolutions are of tilted vectors, as in thinning.h. */
    boolean tilts() {
        return program.equals("thinning");
    }

    /** Returns what depends only on the bound: the {@code Tables} of count_team.h, and what follows it. */
    double[] tables(LogFactorials factorials) {
        double c = states / Math.E;
        double[] tables = new double[TABLE_FIELDS + (tilts() ? 3 : 1) * states];
        tables[0] = tilts() ? UNDERFLOW * Math.exp(c) : UNDERFLOW;
        tables[1] = 1 / InitialLaw.Reciprocal.total(states - 1);
        double tilt = 1;
        for (int n = 0; n < states; n++, tilt *= c / n) {
            tables[TABLE_FIELDS + n] = factorials.of(n);
            if (tilts()) {
                tables[TABLE_FIELDS + states + n] = tilt;
                tables[TABLE_FIELDS + 2 * states + n] = 1 / tilt;
            }
        }
        return tables;
    }
}
