package org.muster.models.internal.capture;

import org.muster.hmm.internal.dense.DenseChains;

/** What a {@link Weaver} makes: chains, which take the model's coefficients and then the implied ones. */
record Fabric(DenseChains chains, Implied implied) {
    /** Returns the value of each cell, at the model's own coefficients. */
    double[] cells(double[] coefficients) {
        return chains.cells().evaluate(implied.extend(coefficients));
    }
}
