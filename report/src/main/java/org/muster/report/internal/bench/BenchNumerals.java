package org.muster.report.internal.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.muster.hmm.internal.bench.Sweep;
import org.muster.report.internal.plot.LabelText;

/** Numbers and headings as the table and the chart show them. */
public final class BenchNumerals {
    private static final MathContext THREE_DIGITS = new MathContext(3);
    private static final String[] UNITS = {"s", "ms", "µs", "ns"};

    private BenchNumerals() {}

    public static String heading(Sweep sweep) {
        return LabelText.capitalised(sweep.key());
    }

    public static String whole(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** Returns three significant digits, which is more than a timing can be trusted to. */
    public static String rounded(double number) {
        BigDecimal digits = BigDecimal.valueOf(number).round(THREE_DIGITS).stripTrailingZeros();
        return digits.scale() > 0 ? digits.toPlainString() : whole(digits.longValue());
    }

    /** Returns one significant digit, and a power of ten. */
    public static String roughly(double number) {
        return number == 0 ? "0" : String.format(Locale.ROOT, "%.0e", number);
    }

    /** Returns a time in the unit that suits it. */
    static String duration(double seconds) {
        BigDecimal amount = BigDecimal.valueOf(seconds).round(THREE_DIGITS);
        int unit = 0;
        for (; amount.compareTo(BigDecimal.ONE) < 0 && unit < UNITS.length - 1; unit++) {
            amount = amount.movePointRight(3);
        }
        return rounded(amount.doubleValue()) + " " + UNITS[unit];
    }
}
