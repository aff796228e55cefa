package org.muster.analysis.internal.text;

import java.util.HexFormat;

/** Makes text from files and arguments safe to show on a terminal. */
public final class Printable {
    private Printable() {}

    /** Returns the text with each control character, line breaks included, spelled out as in JSON. */
    public static String of(String text) {
        var shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (isControl(character)) {
                shown.append(escape(character));
            } else {
                shown.append(character);
            }
        }
        return shown.toString();
    }

    /** Counts the overrides of the direction of writing too, since they can reverse the numbers after them. */
    public static boolean isControl(int character) {
        return Character.isISOControl(character)
                || (character >= 0x202A && character <= 0x202E)
                || (character >= 0x2066 && character <= 0x2069);
    }

    public static String escape(char character) {
        return "\\u" + HexFormat.of().toHexDigits(character);
    }
}
