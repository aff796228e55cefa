package org.muster.models.capture;

/**
 * How animals leave the area where they can be caught, in the models of live and dead encounters and in the robust
 * design.
 */
public enum Emigration {
    /**
     * Being away does not depend on the past, so {@code p} is the chance of being there and being caught. A robust
     * design tells the two apart, and its {@code GammaDoublePrime} is the chance of being away.
     */
    RANDOM,
    /**
     * An animal stays with probability {@code F}, and one that leaves never returns. A robust design cannot tell that
     * from death.
     */
    PERMANENT,
    /**
     * An animal stays with probability {@code F}, and one that is away returns with probability {@code Fprime}. A
     * robust design has their complements, {@code GammaDoublePrime} and {@code GammaPrime}.
     */
    MARKOV,
    /** No animal is ever away. Only a robust design can tell this from {@link #RANDOM}, so only it has the choice. */
    NONE
}
