package org.muster.inference.internal.diagnostics;

import java.util.List;
import java.util.Optional;
import org.muster.hmm.Asymptote;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.inference.BoundCheck;

/** The wording that the warnings of fits and of draws share. */
public final class WarningText {
    /** A factor's levels may be hundreds, so only the first few are named. */
    private static final int MOST_NAMES = 3;

    private WarningText() {}

    /** Returns, for example, {@code a, b, c and 297 more}. */
    public static String listed(List<String> names) {
        return names.size() <= MOST_NAMES
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MOST_NAMES)) + " and " + (names.size() - MOST_NAMES) + " more";
    }

    /** Returns what to tell the user of a fit that has left the bound where it now stands. */
    public static Optional<String> ofBound(BoundCheck check, Objective objective) {
        Truncation truncation = objective.truncation().orElse(null);
        if (truncation == null) {
            return Optional.empty();
        }
        String name = truncation.name();
        return switch (check) {
            case NOT_TRUNCATED, SUFFICIENT -> Optional.empty();
            case TOO_SMALL ->
                Optional.of(name + " = " + truncation.bound() + " is too small for these estimates: a larger " + name
                        + " would change them. " + adviceIfTooSmall(truncation, objective.asymptote()));
            case DRIFTING ->
                Optional.of("The estimates keep drifting as " + name + " rises (it reached " + truncation.bound()
                        + "), so the maximum may be at " + truncation.extreme() + ". "
                        + advice(truncation, "Do not report them."));
        };
    }

    /** Raising a bound that holds the estimates back from an asymptote would only bring the same warning again. */
    private static String adviceIfTooSmall(Truncation truncation, Optional<Asymptote> asymptote) {
        String name = truncation.name();
        return truncation.isFixed() && asymptote.isPresent()
                ? "Leave it out, and the fit will say if the likelihood is highest at "
                        + asymptote.get().description() + ". Raise " + name
                        + " only if it is not, since otherwise every " + name + " is too small."
                : advice(truncation, "It can rise no further.");
    }

    /** Returns what to do about a bound that is too small: raise it if it is fixed, and otherwise what is given. */
    public static String advice(Truncation truncation, String ifAutomatic) {
        return truncation.isFixed()
                ? "Raise " + truncation.name() + ", or leave it out."
                : ifAutomatic
                        + truncation.obstacle().map(reason -> " " + reason).orElse("");
    }
}
