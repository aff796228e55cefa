package org.muster.simd.direct;

import static org.muster.simd.lanes.Lanes.WIDTH;

import org.muster.hmm.internal.direct.DirectChains;
import org.muster.hmm.internal.direct.StepKernel;

/** Chooses the fastest way to run direct chains. The choice depends only on the batch and the vector width. */
public final class SimdDirectChains {
    /** With fewer states the unrolled scalar kernels are fastest, since nothing has to cross lanes. */
    private static final int LEAST_STATES = 5;

    /** Skipping known zeros in scalar code is faster if there is less than one entry in so many. */
    private static final int SPARSE = 12;

    /** From this many states a matrix outgrows a core's cache, and reading it once for several chains pays. */
    private static final int LARGE = 256;

    /** Values that fit in the last cache. Beyond that, memory sets the pace, and the plainer loop keeps up better. */
    private static final int CACHED = 1 << 21;

    private SimdDirectChains() {}

    /** Returns a kernel that takes the chains one at a time. */
    public static StepKernel kernel(DirectChains chains) {
        int states = chains.states();
        if (states == 2 && chains.isStacked() && chains.length() <= CACHED) {
            return new TwoStateStackKernel();
        }
        boolean fills = states >= LEAST_STATES && SPARSE * chains.pattern().size() >= states * states;
        return fills && WIDTH > 1 && WIDTH <= MatrixProducts.TILE
                ? new VectorStepKernel(states)
                : StepKernel.scalar(chains);
    }

    /** Returns whether it is faster to put a chain in each lane, which takes many that share their values. */
    public static boolean suitLanes(DirectChains chains) {
        int states = chains.states();
        boolean gains =
                states <= 4 * WIDTH || states >= LARGE || 2 * chains.pattern().size() < states * states;
        return states >= LEAST_STATES && gains && chains.isMostlyShared() && chains.occupancy(WIDTH) >= 0.75;
    }
}
