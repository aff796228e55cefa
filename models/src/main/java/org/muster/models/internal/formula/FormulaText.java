package org.muster.models.internal.formula;

import org.muster.data.InputException;

/**
 * What the user typed, for quoting in errors.
 *
 * @param kind what the text is meant to be: a formula, a fix or a prior
 */
public record FormulaText(String kind, String text) {
    /** A longer text would bury the cause that follows it. */
    private static final int LONGEST_QUOTED = 300;

    /** Returns an error that quotes the text and then gives this cause, which is one or more sentences. */
    public InputException error(String cause) {
        return new InputException("In " + this + ": " + cause);
    }

    InputException errorAt(int index, String cause) {
        return new InputException("In " + this + ", at position " + (text.codePointCount(0, index) + 1) + ": " + cause);
    }

    @Override
    public String toString() {
        boolean isLong = text.codePointCount(0, text.length()) > LONGEST_QUOTED;
        String quoted = isLong ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTED)) + "..." : text;
        return "the " + kind + " '" + quoted + "'";
    }
}
