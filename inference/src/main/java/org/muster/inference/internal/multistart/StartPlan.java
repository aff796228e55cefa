package org.muster.inference.internal.multistart;

import java.util.OptionalDouble;

/**
 * How many starts a search may try.
 *
 * @param most the most starts, including the first
 * @param isExact whether to try that many whatever they find and cost
 * @param seed of the random starts
 * @param work of one evaluation of all the data; where it is not known, no random start is tried unless the number is exact
 * @param share of the data that the searches see
 */
public record StartPlan(int most, boolean isExact, long seed, OptionalDouble work, double share) {
    /** Finds a maximum that draws 2% of the starts all but once in 50 times. */
    private static final int MOST_BY_DEFAULT = 200;

    public static StartPlan exactly(int starts, long seed) {
        return new StartPlan(starts, true, seed, OptionalDouble.empty(), 1);
    }

    public static StartPlan asNeeded(long seed, OptionalDouble work) {
        return new StartPlan(MOST_BY_DEFAULT, false, seed, work, 1);
    }

    public StartPlan atMost(int starts) {
        return new StartPlan(Math.min(most, starts), isExact, seed, work, share);
    }

    /** Returns the same plan for a share of the data. */
    public StartPlan forShare(double share) {
        return new StartPlan(most, isExact, seed, work, share);
    }
}
