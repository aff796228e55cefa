package org.muster.models.internal.capture;

import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.spi.Backend;

/** What a {@link Weaver} makes: chains, which take the model's coefficients and then the implied ones. */
public record Fabric(DenseChains chains, Implied implied) {
    /** Returns the value of each cell, at the model's own coefficients. */
    double[] cells(double[] coefficients) {
        return chains.cells().evaluate(implied.extend(coefficients));
    }

    /** Loads the chains into the reference back end, for work that is small and must not depend on the engine. */
    LoadedDenseChains loadScalar() {
        return Backend.named("scalar").orElseThrow().load(chains);
    }
}
