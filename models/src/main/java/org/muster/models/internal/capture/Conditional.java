package org.muster.models.internal.capture;

/**
 * What a {@link Description} adds if each history's probability is divided by that of an event, such as being caught at
 * all in some period. The animal's first encounter must settle the event, and {@link Description#walk} must let through
 * only the animals to which it happens. Simulation and the checks of fit then take it as given too.
 */
public interface Conditional {
    /**
     * Takes the stages of a chain whose likelihood is the event's chance.
     *
     * @param history the animal's, with the surveys that it would have gone through had it not been lost
     */
    void walkGiven(History history, Walk walk);
}
