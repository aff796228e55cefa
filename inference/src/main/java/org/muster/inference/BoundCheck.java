package org.muster.inference;

import java.util.Optional;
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
     * The estimates were still following the bound upwards when the search stopped, so the maximum may be at infinite
     * abundance. The fit has not converged.
     */
    DRIFTING;

    /** Returns what to tell the user of a fit that has left the bound where it now stands. */
    Optional<String> warning(Truncation truncation) {
        String name = truncation.name();
        return switch (this) {
            case NOT_TRUNCATED, SUFFICIENT -> Optional.empty();
            case TOO_SMALL ->
                Optional.of(name + " = " + truncation.bound() + " is too small for these estimates: a larger " + name
                        + " would change them. "
                        + (truncation.isFixed() ? cure(truncation) : "It can rise no further." + obstacle(truncation)));
            case DRIFTING ->
                Optional.of("The estimates keep drifting as " + name + " rises (it reached " + truncation.bound()
                        + "), so the maximum may be at " + truncation.extreme() + ". Do not report them."
                        + obstacle(truncation));
        };
    }

    /** Returns what to do about a fixed bound that is too small. */
    static String cure(Truncation truncation) {
        return "Raise " + truncation.name() + ", or leave it out to have it chosen.";
    }

    /** Returns what keeps the bound down, to follow a sentence, or nothing. */
    static String obstacle(Truncation truncation) {
        return truncation.obstacle().map(reason -> " " + reason).orElse("");
    }
}
