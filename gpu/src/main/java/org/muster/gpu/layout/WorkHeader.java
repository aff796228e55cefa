package org.muster.gpu.layout;

/**
 * The start of an evaluator's work buffer, which lasts from one piece to the next. Places are counted in doubles.
 *
 * <pre>β | log-likelihood | chains in doubt | gradient | each chain's value | each chain's mark</pre>
 *
 * A count chain's mark is whether it is in doubt, and a dense chain's is its weight. Chains are in the pieces' order.
 */
public record WorkHeader(int coefficients, int chains) {
    public int logLikelihood() {
        return coefficients;
    }

    public int doubts() {
        return coefficients + 1;
    }

    public int gradient() {
        return coefficients + 2;
    }

    public int values() {
        return gradient() + coefficients;
    }

    public int marks() {
        return Math.addExact(values(), chains);
    }

    public int end() {
        return Math.addExact(marks(), chains);
    }
}
