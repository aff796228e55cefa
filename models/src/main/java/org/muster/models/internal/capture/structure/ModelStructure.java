package org.muster.models.internal.capture.structure;

import java.util.List;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.ParameterSpec;

/**
 * All that a capture model has to say: its states, its parameters, and the matrices that a history passes through.
 * Designs, back ends, gradients, fitting, decoding, simulation and checks of fit follow from that.
 */
public interface ModelStructure {
    /** Returns the states' names. */
    List<String> states();

    /** Returns the parameters, in the order of their coefficients. */
    List<ParameterSpec> parameters();

    /** Takes a history through its stages. It may throw {@link History#impossible} for one that cannot happen. */
    void stages(History history, StageSequence chain);

    /**
     * Says what else could have been seen of this animal. The result is then a history that has a placeholder
     * at each open position, which {@link #stages} must pass on as the symbol of the stages that explain it.
     */
    void sampleSpace(History history, SampleSpace space);

    /**
     * Returns what one animal adds to the sample size of AICc: by default, its captures that have an interval ahead.
     */
    default int sampleSize(History history) {
        int releases = 0;
        for (int t = history.first(); history.continuesAfter(t); t++) {
            releases += history.isCaught(t) ? 1 : 0;
        }
        return releases;
    }
}
