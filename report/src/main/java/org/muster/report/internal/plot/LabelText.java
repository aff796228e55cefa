package org.muster.report.internal.plot;

import java.util.Locale;
import java.util.regex.Pattern;

/** Makes users' text fit to draw. Escaping is left to the libraries that write the markup. */
public final class LabelText {
    /** What XML cannot hold even when it is escaped, and what reverses the direction of the text after it. */
    private static final Pattern UNFIT =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    private LabelText() {}

    /** Returns the text with a mark in the place of each character that cannot be shown. */
    public static String visible(String text) {
        return UNFIT.matcher(text).replaceAll("\uFFFD");
    }

    public static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** Returns at most so many characters. The middle goes, since long labels tend to differ at their ends. */
    public static String abbreviated(String text, int most) {
        int[] characters = visible(text).codePoints().toArray();
        if (characters.length <= most) {
            return visible(text);
        }
        int half = (most - 1) / 2;
        return new String(characters, 0, half) + "…" + new String(characters, characters.length - half, half);
    }
}
