package org.muster.simd.band;

import static org.muster.simd.lanes.Lanes.WIDTH;

import org.muster.hmm.internal.scalar.FilteredDistributions;

/** One lane of a block's forward pass, read in place. */
record FilteredLane(CountForwardBackward passes, int lane) implements FilteredDistributions {
    @Override
    public int from(int t) {
        return passes.filtered(t).from;
    }

    @Override
    public int to(int t) {
        return passes.filtered(t).to;
    }

    @Override
    public double probability(int t, int state) {
        return passes.filtered(t).values[state * WIDTH + lane];
    }
}
