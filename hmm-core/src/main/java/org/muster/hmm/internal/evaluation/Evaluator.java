package org.muster.hmm.internal.evaluation;

/**
 * Evaluates one loaded batch at any coefficients, for one caller at a time.
 *
 * <p>Sums run in an order that the batch fixes, so results are the same to the last bit on any number of threads.
 */
public interface Evaluator extends AutoCloseable {
    /** Returns the sum of the chains' log-likelihoods. */
    double logLikelihood(double[] coefficients);

    /** Returns that sum, and adds its gradient to {@code gradient}. */
    double logLikelihood(double[] coefficients, double[] gradient);

    /** Returns each chain's log-likelihood. */
    double[] chainLogLikelihoods(double[] coefficients);

    /** Reports each step's distribution given all its chain's data, for every chain that is possible. */
    void smooth(double[] coefficients, Marginals marginals);

    @Override
    void close();
}
