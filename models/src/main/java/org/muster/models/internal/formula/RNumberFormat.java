package org.muster.models.internal.formula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Numbers to text and back, as R writes them. */
public final class RNumberFormat {
    static final Pattern UNSIGNED = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    private static final Pattern SIGNED = Pattern.compile("[+-]?" + UNSIGNED.pattern());
    private static final MathContext PRINTED_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);
    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    private RNumberFormat() {}

    /**
     * Returns a finite number as a factor's level. Whole numbers are in full, as in a column that R reads as integers.
     */
    public static String label(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) <= LARGEST_EXACT_INTEGER;
        return whole ? Long.toString((long) value) : deparse(value);
    }

    /** Returns a finite number to 15 digits, in scientific notation only if that is shorter. */
    static String deparse(double value) {
        BigDecimal rounded = new BigDecimal(Math.abs(value), PRINTED_DIGITS).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        String fixed = rounded.toPlainString();
        String scientific = rounded.movePointLeft(exponent).toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
        return (value < 0 ? "-" : "") + (fixed.length() <= scientific.length() ? fixed : scientific);
    }

    /** Returns the number that a label spells, or NaN if it spells none. */
    public static double parse(String label) {
        return SIGNED.matcher(label).matches() ? Double.parseDouble(label) : Double.NaN;
    }
}
