package org.muster.simd.band;

/** A block's transitions: descendants, and then a Poisson number of arrivals. */
sealed interface BlockTransition permits FactoredTransition, SharedTransition {
    /** Applies the links, once the block's predictors have been evaluated. */
    void prepare(int intervals);

    /**
     * Begins a transition, which loses at most twice {@code cut}. {@link #predict} then gives any states of it.
     *
     * @param descendants a place for what {@link #predict} and {@link #backward} will need
     */
    void begin(int interval, Band parents, double cut, Band descendants);

    /** Extends the next distribution to the state before {@code to}, and writes how much of it lies above. */
    void predict(Band parents, Band descendants, int to, Band next, double[] beyond);

    /**
     * Sets {@code behind} to Δ {@code ahead}, and writes the derivatives of the interval's parameters.
     *
     * @param means the expected state at each step given the data, known from the interval's end onwards
     */
    void backward(int interval, Band parents, double cut, Band descendants, Band ahead, double[] means, Band behind);
}
