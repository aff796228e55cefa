package org.muster.hmm.internal.summation;

/** The shape of a log-probability over the whole numbers. */
public interface Slopes {
    /** Returns about how much it rises from k to k + 1. */
    double slope(double k);

    /** Returns about how fast the slope falls, where it was last asked for. */
    double curvature();
}
