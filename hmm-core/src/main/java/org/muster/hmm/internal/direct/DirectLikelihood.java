package org.muster.hmm.internal.direct;

/** The likelihood of {@link DirectChains} at any array of values, for one caller at a time. */
public sealed interface DirectLikelihood extends AutoCloseable permits DirectEvaluator, TranslatedLikelihood {
    /** Returns the weighted sum of the log-likelihoods, or −∞ if a chain with any weight is impossible. */
    double logLikelihood(double[] values);

    /** Returns that sum, and overwrites {@code gradient} with the derivatives of its possible chains. */
    double logLikelihood(double[] values, double[] gradient);

    /** Returns each chain's log-likelihood, without its weight. */
    double[] chainLogLikelihoods(double[] values);

    @Override
    void close();
}
