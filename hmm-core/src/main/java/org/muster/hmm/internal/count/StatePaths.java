package org.muster.hmm.internal.count;

import java.util.Arrays;

/** A path for each chain of a batch, by step. Threads may write different chains at once. */
public final class StatePaths {
    /** The state at every step of a chain whose data are impossible. */
    public static final int NONE = -1;

    private final long[] states;
    private final long[] survivors;

    /** Makes room for a batch of this many steps. */
    public StatePaths(int steps) {
        states = new long[steps];
        survivors = new long[steps];
    }

    /** Returns the number of individuals at a step, before any are removed. */
    public long state(int step) {
        return states[step];
    }

    /** Returns how many of them survived from the step before, or 0 at a chain's first. The rest are recruits. */
    public long survivors(int step) {
        return survivors[step];
    }

    public void set(int step, long state, long survivors) {
        this.states[step] = state;
        this.survivors[step] = survivors;
    }

    /** Makes every chain impossible. */
    public void clear() {
        Arrays.fill(states, NONE);
        Arrays.fill(survivors, 0);
    }
}
