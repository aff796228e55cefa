package org.muster.hmm.internal.dense;

import java.util.Optional;
import org.muster.hmm.Curvature;
import org.muster.hmm.internal.evaluation.Evaluator;

/** Evaluates dense chains. The log-likelihood and its gradient are weighted; a chain's own log-likelihood is not. */
public interface DenseEvaluator extends Evaluator {
    /** Changes a chain's weight in this evaluator. A chain of weight 0 adds nothing, even if it is impossible. */
    void weigh(int chain, double weight);

    /** Returns a chain's log-likelihood in the last evaluation. */
    double lastLogLikelihood(int chain);

    /**
     * Returns the gradients of some chains' own log-likelihoods, each in a new array. That of an impossible chain means
     * nothing. A cell that is 0 is taken to stay so.
     */
    double[][] chainGradients(double[] coefficients, int[] chains);

    /**
     * Returns the second derivatives of the weighted log-likelihood, at the weights of each call, unless they are better
     * left to differences of gradients. A cell that is 0 is taken to stay so.
     */
    default Optional<Curvature> curvature() {
        return Optional.empty();
    }

    /** Returns the state at each step on its chain's likeliest path, or −1 if the chain is impossible. */
    int[] likeliestPaths(double[] coefficients);
}
