package org.muster.models.capture;

/** How a covariate that is seen only at capture changes between occasions. */
public enum DriftLaw {
    /**
     * A random walk, whose change in one unit of time has the mean {@code drift} and standard deviation {@code sigma}.
     */
    RANDOM_WALK,

    /** Growth towards {@code Linf} at the rate {@code k}, with noise of size {@code sigma}. */
    VON_BERTALANFFY
}
