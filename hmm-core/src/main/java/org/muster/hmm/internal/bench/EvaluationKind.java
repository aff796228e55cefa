package org.muster.hmm.internal.bench;

import org.muster.hmm.internal.evaluation.Evaluator;

/** What an evaluation is asked for. */
public enum EvaluationKind {
    VALUE,
    /** The value too. */
    GRADIENT;

    /** Returns a step's nominal products with the transition matrix: forward, backward, and for its derivative. */
    int products() {
        return this == VALUE ? 1 : 3;
    }

    /** Returns a task that evaluates once. */
    Runnable on(Evaluator evaluator, double[] coefficients) {
        double[] gradient = new double[coefficients.length];
        return switch (this) {
            case VALUE -> () -> evaluator.logLikelihood(coefficients);
            case GRADIENT -> () -> evaluator.logLikelihood(coefficients, gradient);
        };
    }
}
