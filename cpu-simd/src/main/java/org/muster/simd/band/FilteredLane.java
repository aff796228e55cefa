package org.muster.simd.band;

import static org.muster.simd.lanes.Lanes.WIDTH;

import org.muster.hmm.internal.scalar.FilteredDistributions;

/** One lane of a block's forward pass, read in place. */
record FilteredLane(FilterTape tape, int lane) implements FilteredDistributions {
    @Override
    public int from(int t) {
        return tape.filtered(t).from;
    }

    @Override
    public int to(int t) {
        return tape.filtered(t).to;
    }

    @Override
    public double probability(int t, int state) {
        return tape.filtered(t).values[state * WIDTH + lane];
    }
}
