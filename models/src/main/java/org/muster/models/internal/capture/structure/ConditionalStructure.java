package org.muster.models.internal.capture.structure;

import org.muster.models.internal.capture.histories.History;

/**
 * What a {@link ModelStructure} adds if each history's probability is divided by that of an event, such as being caught
 * at all in some period. The animal's first encounter must settle the event, and {@link ModelStructure#stages} must let
 * through only the animals to which it happens. Simulation and the checks of fit then take it as given too.
 */
public interface ConditionalStructure {
    /**
     * Takes the stages of a chain whose likelihood is the event's chance.
     *
     * @param history the animal's, with the surveys that it would have gone through had it not been lost
     */
    void conditionStages(History history, StageSequence chain);
}
