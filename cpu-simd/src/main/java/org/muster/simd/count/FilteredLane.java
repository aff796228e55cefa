package org.muster.simd.count;

import static org.muster.simd.lanes.Lanes.WIDTH;

import org.muster.hmm.internal.scalar.FilteredDistributions;

/** One lane of a block's forward pass, read in place. */
record FilteredLane(CountForwardBackward recursions, int lane) implements FilteredDistributions {
    @Override
    public int from(int t) {
        return recursions.filtered(t).from;
    }

    @Override
    public int to(int t) {
        return recursions.filtered(t).to;
    }

    @Override
    public double probability(int t, int state) {
        return recursions.filtered(t).values[state * WIDTH + lane];
    }

    @Override
    public double logProbability(int t, int state) {
        return Math.log(probability(t, state));
    }
}
