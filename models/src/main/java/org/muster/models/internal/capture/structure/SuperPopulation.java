package org.muster.models.internal.capture.structure;

import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.ParameterSpec;

/** What a {@link ModelStructure} adds if it does not condition on capture, and so counts the animals never caught. */
public interface SuperPopulation extends ModelStructure {
    /** Their number in a population. It starts at half the number that were caught. */
    ParameterSpec NEVER_CAUGHT =
            new ParameterSpec("f0", "number never caught", ParameterSpec.Kind.POPULATION_SIZE, 0, 0, 0.5);

    /**
     * Takes the stages of a chain whose likelihood is the chance of being caught at all. That is 1 less the likelihood
     * of the history given, but it keeps its digits however small it is.
     */
    void anyCaptureStages(History neverCaught, StageSequence chain);

    /** Returns whether no animal enters or leaves, so that a population has one size and no numbers by occasion. */
    default boolean isClosed() {
        return false;
    }

    /**
     * Returns whether each history is divided by its own animal's chance of any capture, so that f₀ is no parameter.
     */
    default boolean isConditional() {
        return false;
    }
}
