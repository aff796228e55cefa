package org.muster.simd.band;

import org.muster.hmm.internal.count.Emission;
import org.muster.simd.block.BlockParameters;
import org.muster.simd.block.CountBlock;
import org.muster.simd.block.CountBlocks;

/** A block's emissions: e(n), the probability of a step's counts in state n. A state includes those removed. */
interface BlockEmission {
    /** Returns the emissions of a batch, whose predictors will be in these buffers. */
    static BlockEmission of(CountBlocks layout, BlockParameters parameters) {
        return switch (layout.batch.emission()) {
            case Emission.Binomial _ -> new BinomialEmission(parameters.detection, layout.mostSteps, layout.mostVisits);
            case Emission.Tabulated tabulated -> new TabulatedEmission(layout.batch.observations(), tabulated);
        };
    }

    /** Moves to a block whose predictors have been evaluated. The coefficients are on loan until the next call. */
    void prepare(CountBlock block, double[] coefficients);

    /** Returns the least state that a step's data allow in one lane. */
    double floor(int t, int lane);

    /**
     * Extends e to the state before {@code to}, with zeros where the data do not allow the state. The first call for a
     * step has an empty band, and reaches above the floor of every lane that is wanted.
     *
     * @param ceiling where to write an upper bound on e over all the higher states
     */
    void extend(int t, Band e, int to, double[] ceiling);

    /**
     * Takes a step's derivatives, either to its predictors' buffers or straight to the gradient.
     *
     * @param smoothed the distribution of the state given all the data
     * @param means its mean, by step
     * @param solved the lanes that count, in which alone those two mean anything
     */
    void differentiate(int t, Band smoothed, double[] means, boolean[] solved, double[] gradient);
}
