package org.muster.models.internal.count.bound;

import org.muster.data.InputException;
import org.muster.hmm.internal.count.CountChains;

/**
 * The values that K takes unless a user gives one: a first that follows from the counts, and its doublings. They stop
 * at {@link CountChains#UNBOUNDED}, which cuts nothing off.
 */
public final class AbundanceBounds {
    private AbundanceBounds() {}

    /** Returns a first K for data that prove this abundance: enough if about half the animals are seen. */
    public static int first(int largestFloor) {
        return (int) Math.min(CountChains.UNBOUNDED, 2L * largestFloor + 20);
    }

    /** Returns the K to which one is raised. */
    public static int next(int bound) {
        return Math.clamp(2L * bound, 1, CountChains.UNBOUNDED);
    }

    /** Raises a K as often as it takes to reach a state. */
    public static int covering(int bound, long state) {
        int raised = bound;
        while (raised < Math.min(state, CountChains.UNBOUNDED)) {
            raised = next(raised);
        }
        return raised;
    }

    /** Refuses a K that a user gave, if it is out of range. */
    public static int checked(int bound) {
        if (bound < 0) {
            throw new InputException(
                    "K = " + bound + " is out of range. Give a K of 0 or more, or leave it out to have no bound.");
        }
        return bound;
    }
}
