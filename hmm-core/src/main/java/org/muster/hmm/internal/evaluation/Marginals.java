package org.muster.hmm.internal.evaluation;

/** Receives smoothed distributions, in any order and from several threads at once. */
@FunctionalInterface
public interface Marginals {
    /**
     * Takes the distribution at one step.
     *
     * @param step the step's number in the batch
     * @param probabilities indexed by state, and valid only during the call
     * @param states the number of entries in use; higher states have no probability to speak of
     */
    void accept(int step, double[] probabilities, int states);

    /** Takes a distribution that is not held as a list. Override this wherever states may run into millions. */
    default void accept(int step, StateDistribution distribution) {
        double[] probabilities = new double[Math.toIntExact(distribution.most() + 1)];
        for (int state = (int) distribution.least(); state < probabilities.length; state++) {
            probabilities[state] = distribution.probability(state);
        }
        accept(step, probabilities, probabilities.length);
    }
}
