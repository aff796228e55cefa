package org.muster.simd.band;

/** The distribution of a step's state before its counts are known, which is made a tile at a time, as far as needed. */
interface PredictedStates {
    /**
     * Extends a band from state 0, which is empty or as the last call left it, to {@code to} or less than a tile past.
     *
     * @param tail where to write an upper bound on the probability of all higher states
     */
    void extend(Band predicted, int to, double[] tail);

    /** Lowers that bound and returns true, if more work may bring it below what a lane is allowed. */
    default boolean sharpen(Band predicted, double[] allowed, double[] tail) {
        return false;
    }
}
