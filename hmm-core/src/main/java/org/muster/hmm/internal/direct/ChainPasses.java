package org.muster.hmm.internal.direct;

import org.jspecify.annotations.Nullable;

/** The forward and backward algorithms on the chain that a {@link Trellis} holds. */
sealed interface ChainPasses permits ScaledPasses, ExtendedPasses {
    /** Stands for a next state that is not given. */
    int ANY_STATE = -1;

    /** Returns the log-likelihood, or NaN if these passes cannot find it. The other methods need a finite one. */
    double forward();

    /**
     * Records the derivatives of the weighted log-likelihood if the trellis wants them, and fills {@code smoothed}, if
     * it is given, with the weight times each step's distribution. Returns whether both passes were accurate.
     */
    boolean backward(double weight, double @Nullable [][] smoothed);

    /** Writes a step's distribution given the observations so far, and given the next state. */
    void filter(int step, int nextState, double[] distribution);
}
