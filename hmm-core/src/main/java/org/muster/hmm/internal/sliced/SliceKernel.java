package org.muster.hmm.internal.sliced;

import org.muster.hmm.internal.evaluation.Marginals;

/** One thread's means of evaluating slices on the CPU. All numbering is the slice's own. */
public interface SliceKernel {
    /** Writes each chain's log-likelihood. */
    void evaluate(int slice, double[] coefficients, double[] logLikelihoods);

    /** Does so, and adds the gradient of their weighted sum. An impossible chain adds nothing to it. */
    void differentiate(int slice, double[] coefficients, double[] weights, double[] logLikelihoods, double[] gradient);

    /** Reports the distribution at each step of each possible chain, given all of its data. */
    void smooth(int slice, double[] coefficients, Marginals marginals);
}
