package org.muster.simd.band;

/** The distribution of a step's state before its counts are known, which is made a tile at a time, as far as needed. */
interface Prediction {
    /** Extends a band, which starts at state 0 and ends with a tile, to the end of a later tile. */
    void extend(Band predicted, int to);

    /**
     * Writes an upper bound on the probability that lies above the band last extended.
     *
     * @param allowed for each lane, a bound that is low enough, so that no work need be spent on a lower one
     */
    void boundTail(Band predicted, double[] allowed, double[] tail);
}
