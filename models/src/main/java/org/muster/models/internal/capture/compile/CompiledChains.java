package org.muster.models.internal.capture.compile;

import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.spi.Backend;
import org.muster.models.internal.capture.parameters.ImpliedCoefficients;

/** What a {@link ChainCompiler} makes: chains, which take the model's coefficients and then the implied ones. */
public record CompiledChains(DenseChains chains, ImpliedCoefficients implied) {
    /** Returns the value of each cell, at the model's own coefficients. */
    public double[] cells(double[] coefficients) {
        return chains.cells().evaluate(implied.extend(coefficients));
    }

    /** Loads the chains into the reference back end, for work that is small and must not depend on the engine. */
    public LoadedDenseChains loadScalar() {
        return Backend.named("scalar").orElseThrow().load(chains);
    }
}
