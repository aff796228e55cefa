package org.muster.report.internal.page;

import java.util.OptionalDouble;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.text.Numerals;

/** Numbers as the page prints them, with a true minus sign. One that does not exist is an empty string. */
public final class PageNumerals {
    private PageNumerals() {}

    /** Returns a part of an estimate, with as many digits as its interval warrants. */
    static String partOf(IntervalEstimate estimate, OptionalDouble part) {
        return estimate.show(part).replace('-', '−');
    }

    public static String fixed(StoredValue number, int decimals) {
        return fixed(number.optionalNumber(), decimals);
    }

    public static String fixed(OptionalDouble number, int decimals) {
        return number.isEmpty()
                ? ""
                : Numerals.fixed(number.getAsDouble(), decimals).replace('-', '−');
    }

    public static String withCommas(double count) {
        return Numerals.count(count, "").split(" ", 2)[0];
    }
}
