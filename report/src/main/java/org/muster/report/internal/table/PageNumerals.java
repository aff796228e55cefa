package org.muster.report.internal.table;

import java.util.OptionalDouble;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.text.Numerals;

/** Numbers as the page prints them, with a true minus sign. One that does not exist is an empty string. */
public final class PageNumerals {
    private PageNumerals() {}

    /** Returns a part of an estimate, with as many digits as its interval warrants. */
    static String of(OptionalDouble part, IntervalEstimate estimate) {
        return typeset(estimate.show(part));
    }

    public static String fixed(StoredValue number, int decimals) {
        return fixed(number.optionalNumber(), decimals);
    }

    public static String fixed(OptionalDouble number, int decimals) {
        return number.isEmpty() ? "" : typeset(Numerals.fixed(number.getAsDouble(), decimals));
    }

    /** Returns a count with commas. */
    public static String count(double count) {
        String withNoun = Numerals.count(count, "");
        return withNoun.substring(0, withNoun.indexOf(' '));
    }

    private static String typeset(String number) {
        return number.replace('-', '−');
    }
}
