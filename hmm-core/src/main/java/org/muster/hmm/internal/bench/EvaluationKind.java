package org.muster.hmm.internal.bench;

import org.muster.hmm.internal.evaluation.Evaluator;

/** What an evaluation is asked for. */
public enum EvaluationKind {
    VALUE(1),
    /** The value too. Its products are those of the forward pass, the backward pass and the matrix's derivative. */
    GRADIENT(3);

    private final int products;

    EvaluationKind(int products) {
        this.products = products;
    }

    /** Returns the nominal number of products with the transition matrix in a step. */
    int products() {
        return products;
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
