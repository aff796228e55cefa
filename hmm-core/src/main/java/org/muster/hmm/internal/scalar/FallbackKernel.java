package org.muster.hmm.internal.scalar;

import org.muster.hmm.internal.adaptive.AdaptiveCountKernel;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountKernel;
import org.muster.hmm.internal.summation.ArrayMath;

/** Chooses the kernel for the chains that a back end's own kernels leave unsolved. */
public final class FallbackKernel {
    /** Under so low a bound only absurd coefficients defeat the other kernels, and the full sum is cheap. */
    private static final int LARGEST_FULL_SUM = 100;

    private FallbackKernel() {}

    /** Returns a kernel whose units are the batch's chains. */
    public static CountKernel of(CountChains chains, int bound, ArrayMath math) {
        return bound <= LARGEST_FULL_SUM
                ? new ScalarCountKernel(chains, bound)
                : new AdaptiveCountKernel(chains, bound, math);
    }
}
