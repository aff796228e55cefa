package org.muster.models.capture;

import org.muster.models.internal.capture.StepLaw;

/** How a covariate that is seen only at capture changes between occasions. */
public enum DriftLaw {
    /**
     * A random walk, whose change in one unit of time has the mean {@code drift} and standard deviation {@code sigma}.
     */
    RANDOM_WALK,

    /** Growth towards {@code Linf} at the rate {@code k}, with noise of size {@code sigma}. */
    VON_BERTALANFFY;

    StepLaw steps() {
        return switch (this) {
            case RANDOM_WALK -> new StepLaw.RandomWalk();
            case VON_BERTALANFFY -> new StepLaw.VonBertalanffy();
        };
    }
}
