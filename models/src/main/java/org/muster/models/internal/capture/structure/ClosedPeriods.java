package org.muster.models.internal.capture.structure;

import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.PrimaryPeriods.Period;

/**
 * A model whose population is closed within each period, so that the animals that were caught there show how many were
 * missed. Each history is divided by the chance of any capture in its first period, so {@link #stages} must let through
 * only the animals that were caught then. Simulation and the checks of fit take that as given too.
 *
 * <p>Both chains are for an animal that is present, with a history's covariates, and the surveys that it would have
 * gone through had it not been lost.
 */
public interface ClosedPeriods extends ModelStructure {
    /** Takes the stages of a chain whose likelihood is the chance of being caught in a period. */
    void anyCaptureStages(History history, Period period, StageSequence chain);

    /** Takes the stages of one whose likelihood is 1 less that, so that each keeps its digits however small it is. */
    void noCaptureStages(History history, Period period, StageSequence chain);
}
