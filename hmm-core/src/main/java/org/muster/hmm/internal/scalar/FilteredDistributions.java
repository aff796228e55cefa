package org.muster.hmm.internal.scalar;

/** What a forward pass leaves of one count chain: φₜ, the distribution at its step t given the data up to there. */
public interface FilteredDistributions {
    /** Returns the first state that is held at a step. States that are not held have no probability to speak of. */
    int from(int t);

    /** Returns the state after the last that is held. */
    int to(int t);

    /** Returns φₜ(state), which may have underflowed. */
    double probability(int t, int state);

    /** Returns log φₜ(state), with all the range that the forward pass had. */
    default double logProbability(int t, int state) {
        return Math.log(probability(t, state));
    }
}
