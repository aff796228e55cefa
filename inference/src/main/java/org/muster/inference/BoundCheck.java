package org.muster.inference;

import org.muster.hmm.Truncation;

/** Whether the {@linkplain Truncation bound on the hidden states} affects a fit. */
public enum BoundCheck {
    /** The objective has no bound. */
    NOT_TRUNCATED,

    /** A higher bound would give the same fit. */
    SUFFICIENT,

    /** A higher bound would change the fit, but the bound is fixed or at its limit. */
    TOO_SMALL,

    /**
     * The estimates were still rising when the search stopped, with the bound or without one, so the maximum may be at
     * infinite abundance. The fit has not converged. Where it is {@linkplain Fit#isAtLimit() known to be there}, what the
     * data determine has a standard error.
     */
    DRIFTING
}
