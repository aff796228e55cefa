package org.muster.hmm.internal.evaluation;

/** A distribution on the whole numbers, which may cover too many of them to list. Immutable, so it may be kept. */
public interface StateDistribution {
    /** Returns the least state that has any probability to speak of. */
    long least();

    /** Returns the greatest such state. */
    long most();

    double probability(long state);

    double mean();

    double variance();

    /** Returns the likeliest state. */
    long mode();

    /** Returns the least state whose cumulative probability reaches this level. */
    long quantile(double level);
}
