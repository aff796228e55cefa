package org.muster.simd.band;

/**
 * The first half of a transition: what n individuals leave behind, as survivors and young. The second half, adding
 * arrivals, is the same for all dynamics.
 */
interface DescendantStage {
    /** Applies the links, once the block's predictors have been evaluated. */
    void prepare(int intervals);

    /** Sets {@code descendants}, from state 0, to the distribution that follows, losing at most {@code cut} of it. */
    void forward(int interval, Band parents, double cut, Band descendants);

    /**
     * Runs the adjoint of {@link #forward}, and writes the derivatives of the interval's parameters.
     *
     * @param ahead the adjoint of the descendants, from state 0; it may be overwritten
     * @param means the expected number of descendants given the data, by interval
     * @param behind where to write the adjoint of the parents, over at least their states
     */
    void backward(int interval, Band parents, double cut, Band ahead, double[] means, Band behind);
}
