package org.muster.models.internal.capture;

import java.util.List;

/**
 * All that a capture model has to say: its states, its parameters, and the matrices that a history passes through.
 * Designs, back ends, gradients, fitting, decoding, simulation and checks of fit follow from that.
 */
public interface Description {
    /** Returns the states' names. */
    List<String> states();

    /** Returns the parameters, in the order of their coefficients. */
    List<Slot> slots();

    /** Takes a history through its stages. It may throw {@link History#impossible} for one that cannot happen. */
    void walk(History history, Walk walk);

    /**
     * Says what else could have been seen of this animal. The plan is then walked as a history that has a placeholder
     * at each open position, which {@link #walk} must pass on as the symbol of the stages that explain it.
     */
    void plan(History history, Plan plan);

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
