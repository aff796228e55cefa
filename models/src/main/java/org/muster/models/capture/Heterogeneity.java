package org.muster.models.capture;

/** How the animals of a closed population differ in their chance of capture, beyond what their covariates explain. */
public enum Heterogeneity {
    /** They do not. */
    NONE,
    /** Each is in one of a few hidden classes, with shares {@code pi}. A formula calls the class {@code mixture}. */
    MIXTURE,
    /** Each has a standard normal number {@code z}, whose coefficient is the standard deviation of logit {@code p}. */
    LOGIT_NORMAL,
    /**
     * Their chances follow a beta law with mean {@code p}, so that two of an animal's captures have correlation
     * {@code rho}.
     */
    BETA
}
