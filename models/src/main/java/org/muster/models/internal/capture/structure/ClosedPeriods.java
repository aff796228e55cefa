package org.muster.models.internal.capture.structure;

import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.PrimaryPeriods.Period;

/**
 * What a {@link ModelStructure} adds if the population is closed within each period, so that the animals that were
 * caught there show how many were missed. Both chains are for an animal that is present, with a history's covariates
 * and surveys.
 */
public interface ClosedPeriods {
    /** Takes the stages of a chain whose likelihood is the chance of being caught in a period. */
    void anyCaptureStages(History history, Period period, StageSequence chain);

    /** Takes the stages of one whose likelihood is 1 less that, so that each keeps its digits however small it is. */
    void noCaptureStages(History history, Period period, StageSequence chain);
}
