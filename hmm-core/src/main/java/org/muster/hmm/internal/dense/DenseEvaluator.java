package org.muster.hmm.internal.dense;

import org.muster.hmm.internal.evaluation.Evaluator;

/** Evaluates dense chains. The log-likelihood and its gradient are weighted; a chain's own log-likelihood is not. */
public interface DenseEvaluator extends Evaluator {
    /** Changes a chain's weight in this evaluator. A chain of weight 0 adds nothing, even if it is impossible. */
    void weigh(int chain, double weight);

    /** Returns a chain's log-likelihood in the last evaluation. */
    double lastLogLikelihood(int chain);

    /** Returns the state at each step on its chain's likeliest path, or −1 if the chain is impossible. */
    int[] likeliestPaths(double[] coefficients);
}
