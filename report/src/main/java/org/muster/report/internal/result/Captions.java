package org.muster.report.internal.result;

import java.util.Locale;

/** Names as the page gives them. */
public final class Captions {
    private Captions() {}

    public static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** Returns a parameter in plain words and by its symbol, as in {@code Survival (omega)}. */
    public static String naming(String parameter, String meaning) {
        return capitalised(meaning) + " (" + parameter + ")";
    }
}
