package org.muster.models.internal.capture.compile;

import org.muster.models.internal.capture.histories.History;

/**
 * Some animals that are alike until they are caught. They are a whole population, except in a conditional likelihood.
 * Groups that no formula tells apart share their chains.
 *
 * @param name that of their population
 * @param population its position among the study's
 * @param blank the history of one of them that is never caught
 * @param losses those that were lost on capture, by occasion and stratum
 * @param neverCaught the chain of that history
 * @param anyCapture the chain whose likelihood is the chance λ that an animal is caught at all
 */
@SuppressWarnings("ArrayRecordComponent")
public record HomogeneousGroup(
        String name,
        int population,
        History blank,
        double caught,
        double[][] losses,
        int neverCaught,
        int anyCapture) {}
