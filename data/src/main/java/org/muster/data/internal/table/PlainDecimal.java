package org.muster.data.internal.table;

/**
 * A numeral such as {@code -12.50} or {@code 0,3}, packed in a long that gives back both its value and its spelling.
 * Nearly every cell of a large file is one, and so needs no text. From the lowest bit, the long has the digits as a
 * whole number, how many of them follow the mark, whether that is a comma, and the sign. It is never negative.
 */
final class PlainDecimal {
    /** Stands for any other text, such as {@code 007}, {@code .5}, {@code +1} and {@code 1e3}. */
    static final long NONE = -1;

    /** The mark of a number that has none. */
    static final char NO_MARK = ' ';

    /** The most digits, which are as many as cannot overflow a long. */
    static final int MOST_DIGITS = 18;

    /** The digits and the power of ten are then both exact doubles, so their quotient is correctly rounded. */
    private static final int DIGIT_BITS = 53;

    private static final long DIGITS = (1L << DIGIT_BITS) - 1;
    private static final int PLACES = 31;
    private static final int COMMA_BIT = 58;
    private static final int SIGN_BIT = 59;

    /** The number of combinations of places, mark and sign. */
    static final int FORMS = 1 << (SIGN_BIT + 1 - DIGIT_BITS);

    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };

    private PlainDecimal() {}

    /** Returns the numeral of a whole number that is not negative. */
    static long of(int number) {
        return number;
    }

    /** Returns the numeral that some characters, which are at least one, spell, or {@link #NONE}. */
    static long parse(char[] text, int from, int to) {
        int sign = text[from] == '-' ? 1 : 0;
        int start = from + sign;
        int mark = to;
        long digits = 0;
        for (int i = start; i < to; i++) {
            char digit = (char) (text[i] - '0');
            if (digit <= 9) {
                digits = 10 * digits + digit;
            } else if (mark == to && (text[i] == '.' || text[i] == ',')) {
                mark = i;
            } else {
                return NONE;
            }
        }
        int whole = mark - start;
        long places = mark == to ? 0 : to - mark - 1;
        if (whole == 0
                || (whole > 1 && text[start] == '0')
                || mark == to - 1
                || whole + places > MOST_DIGITS
                || digits > DIGITS) {
            return NONE;
        }
        long comma = mark < to && text[mark] == ',' ? 1 : 0;
        return digits | (places << DIGIT_BITS) | (comma << COMMA_BIT) | ((long) sign << SIGN_BIT);
    }

    /** Returns its digits as a whole number. */
    static long digits(long numeral) {
        return numeral & DIGITS;
    }

    /** Returns all but its digits, as a number below {@link #FORMS}. */
    static int form(long numeral) {
        return (int) (numeral >>> DIGIT_BITS);
    }

    /** Returns its value, if its mark is a decimal one. */
    static double value(long numeral) {
        double magnitude = digits(numeral) / powerOfTen(places(numeral));
        return Double.longBitsToDouble(
                Double.doubleToRawLongBits(magnitude) | ((numeral >>> SIGN_BIT) << (Long.SIZE - 1)));
    }

    /** Returns a point, a comma or {@link #NO_MARK}. */
    static char mark(long numeral) {
        if (places(numeral) == 0) {
            return NO_MARK;
        }
        return ((numeral >>> COMMA_BIT) & 1) == 0 ? '.' : ',';
    }

    /** Returns the text that it was parsed from. */
    static String spelling(long numeral) {
        var text = new char[MOST_DIGITS + 2];
        int start = text.length;
        long digits = digits(numeral);
        for (int place = -places(numeral); place <= 0 || digits > 0; place++) {
            text[--start] = (char) ('0' + digits % 10);
            digits /= 10;
            if (place == -1) {
                text[--start] = mark(numeral);
            }
        }
        if (numeral >>> SIGN_BIT != 0) {
            text[--start] = '-';
        }
        return new String(text, start, text.length - start);
    }

    /** Returns ten to a power from 0 to {@link #MOST_DIGITS}, exactly. */
    static double powerOfTen(int exponent) {
        return POWERS_OF_TEN[exponent];
    }

    private static int places(long numeral) {
        return form(numeral) & PLACES;
    }
}
