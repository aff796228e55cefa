package org.muster.hmm;

/**
 * Some of an objective's {@link Contributions}, weighted up to stand for all of them. It has the same names and basis
 * as the whole, and about the same value, maximum and curvature. It may say nothing about a coefficient that few terms
 * use. It has no {@link Truncation}: any sum stops where the whole's did when it was made. Close it before the whole.
 */
public interface Subsample extends Objective, AutoCloseable {
    /** Returns the share of the data that it holds, between 0 and 1. */
    double share();

    /** Frees what it holds. Closing it again does nothing. */
    @Override
    void close();
}
