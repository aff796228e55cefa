package org.muster.data.internal.histories;

import static java.util.Comparator.comparingInt;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.muster.data.internal.file.CellText;
import org.muster.data.internal.file.Locations;
import org.muster.data.internal.file.TextFile;

/**
 * Checks that a file's histories are made of legal characters, and are all of one length. It must be given every
 * history, even one that no animal has, since damage to it casts doubt on its frequency.
 */
final class HistoryCheck {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("0|[1-9]\\d*(\\.\\d+)?");
    private static final Pattern FLOAT = Pattern.compile("[1-9]\\d+\\.0");
    private static final Pattern SCIENTIFIC_NUMBER = Pattern.compile("\\d([.,]\\d+)?[eE]\\+?\\d+");
    private static final String SPREADSHEET = "A spreadsheet may have taken the histories for numbers, and dropped"
            + " their leading zeros. Go back to the original, and import that column as text.";

    private final String source;
    private final BooleanSupplier isEncodingGuessed;

    /** By length, in order of first appearance. Which length is the usual one is known only at the end. */
    private final Map<Integer, Tally> tallies = new LinkedHashMap<>();

    private boolean areAllFloats = true;

    HistoryCheck(String source, BooleanSupplier isEncodingGuessed) {
        this.source = source;
        this.isEncodingGuessed = isEncodingGuessed;
    }

    /** Throws if a history has an illegal character, and otherwise notes its length. */
    void accept(int line, CharSequence history) {
        int length = 0;
        for (int i = 0; i < history.length(); length++) {
            int code = Character.codePointAt(history, i);
            if (!isLegal(code)) {
                throw Locations.fault(source, line, describeIllegal(history.toString(), code, length));
            }
            // In another code page, the letters would be other strata, or even fewer occasions.
            if (code > Byte.MAX_VALUE && isEncodingGuessed.getAsBoolean()) {
                throw Locations.fault(
                        source,
                        line,
                        "the history has a letter that is not UTF-8. Retype it, or " + TextFile.NAME_THE_ENCODING);
            }
            i += Character.charCount(code);
        }
        Tally tally = tallies.get(length);
        if (tally == null) {
            tally = new Tally(length, line, history.toString());
            tallies.put(length, tally);
        }
        tally.count++;
        areAllFloats = areAllFloats && FLOAT.matcher(history).matches();
    }

    /** Throws at the first history whose length is not the commonest, or if all have been written as numbers. */
    void refuseUnequalLengths() {
        if (areAllFloats && tallies.size() == 1) {
            Tally only = tallies.values().iterator().next();
            throw Locations.fault(
                    source,
                    only.line,
                    "every history ends in .0, as " + CellText.quote(only.first) + " does. " + SPREADSHEET);
        }
        if (tallies.size() < 2) {
            return;
        }
        Tally usual = Collections.max(
                tallies.values(), comparingInt((Tally tally) -> tally.count).thenComparingInt(tally -> tally.length));
        Tally odd = tallies.values().stream()
                .filter(tally -> tally.length != usual.length)
                .findFirst()
                .orElseThrow();
        String shorter = odd.length < usual.length ? odd.first : usual.first;
        String advice = PLAIN_NUMBER.matcher(shorter).matches() || isScientific(odd.first)
                ? SPREADSHEET
                : "Give every history the same occasions, with 0 where the animal was not seen.";
        throw Locations.fault(
                source,
                odd.line,
                "the history %s has length %s, but the usual length is %s, as on line %s. %s"
                        .formatted(CellText.quote(odd.first), odd.length, usual.length, usual.line, advice));
    }

    /** Digits of other scripts are left out, since they would pass for strata. */
    static boolean isLegal(int code) {
        return (code >= '0' && code <= '9') || code == '.' || Character.isLetter(code);
    }

    private static boolean isScientific(String history) {
        return SCIENTIFIC_NUMBER.matcher(history).matches();
    }

    private static String describeIllegal(String history, int code, int position) {
        String shown = code >= ' ' && code <= '~' ? CellText.quote(Character.toString(code)) : "U+%04X".formatted(code);
        String advice = isScientific(history) ? SPREADSHEET : "Write only digits, letters and \".\" in a history.";
        return "the history %s has the illegal character %s at position %s. %s"
                .formatted(CellText.quote(history), shown, position + 1, advice);
    }

    /** The histories of one length: the first, its line, and how many there are. */
    private static final class Tally {
        private final int length;
        private final int line;
        private final String first;
        private int count;

        Tally(int length, int line, String first) {
            this.length = length;
            this.line = line;
            this.first = first;
        }
    }
}
