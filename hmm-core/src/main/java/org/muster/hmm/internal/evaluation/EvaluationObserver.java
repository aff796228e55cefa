package org.muster.hmm.internal.evaluation;

import org.muster.hmm.Objective;

/**
 * Is told which models' likelihoods a caller's function evaluates on the current thread, and where. A fit thereby
 * reaches the bound and the asymptote of a likelihood that it was not given.
 */
@FunctionalInterface
public interface EvaluationObserver {
    ScopedValue<EvaluationObserver> CURRENT = ScopedValue.newInstance();

    /** Is called just before the evaluation, so the likelihood is open and free for use. */
    void evaluating(Objective likelihood, double[] coefficients);

    /** Runs some work with this as the observer. */
    default void observe(Runnable work) {
        ScopedValue.where(CURRENT, this).run(work);
    }

    /** Tells the observer, if there is one. */
    static void announce(Objective likelihood, double[] coefficients) {
        if (CURRENT.isBound()) {
            CURRENT.get().evaluating(likelihood, coefficients);
        }
    }
}
