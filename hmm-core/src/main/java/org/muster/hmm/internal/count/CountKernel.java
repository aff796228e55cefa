package org.muster.hmm.internal.count;

import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.evaluation.UniformStreams;

/** One thread's means of evaluating a batch on the CPU, a unit at a time. A unit is a chain, or a block of them. */
public interface CountKernel {
    /** Returns the log-likelihood of a unit, adds its gradient if there is a place for it, and answers the query. */
    double evaluate(int unit, Query query, double @Nullable [] gradient);

    /** Adds the gradient of each chain of a unit to that chain's row. By default the units are the chains. */
    default void differentiateEach(int unit, Query query, double[][] chainGradients) {
        evaluate(unit, query, chainGradients[unit]);
    }

    /**
     * What to compute.
     *
     * @param chainLogLikelihoods where to put each chain's log-likelihood
     * @param highestStates where a kernel may put the highest state that it summed in each chain
     * @param marginals where to report smoothed distributions
     * @param drawing how to draw paths
     */
    @SuppressWarnings("ArrayRecordComponent") // Buffers on loan, which are never compared.
    record Query(
            double[] coefficients,
            double @Nullable [] chainLogLikelihoods,
            int @Nullable [] highestStates,
            @Nullable Marginals marginals,
            @Nullable Drawing drawing) {
        public Query(
                double[] coefficients,
                double @Nullable [] chainLogLikelihoods,
                @Nullable Marginals marginals,
                @Nullable Drawing drawing) {
            this(coefficients, chainLogLikelihoods, null, marginals, drawing);
        }
    }

    /** What to draw paths with, and where to put them. */
    record Drawing(UniformStreams streams, StatePaths paths) {}
}
