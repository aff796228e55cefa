package org.muster.data.internal.table;

import java.util.Arrays;

/**
 * A sequence of doubles that grows a page at a time. Measurements have few digits, so a full page is packed as whole
 * numbers of its last decimal place wherever that gives back every bit of every value.
 */
public final class PagedDoubles {
    private static final int PAGE_SIZE = PackedPage.SIZE;

    /** More decimal places than this would leave an int no room for a whole part. */
    private static final int MOST_PLACES = 9;

    private Page[] pages = new Page[1];
    private int fullPages;

    /** The values after the full pages. It grows to a page, since a table may have thousands of short columns. */
    private double[] pending = new double[16];

    private int count;

    private sealed interface Page {
        double get(int index);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Unpacked(double[] values) implements Page {
        @Override
        public double get(int index) {
            return values[index];
        }
    }

    /** Each int is one further from 0 than the digits, which keeps the sign of a zero and leaves 0 to stand for NaN. */
    private record Decimals(PackedPage digits, double powerOfTen) implements Page {
        @Override
        public double get(int index) {
            return decode(digits.get(index), powerOfTen);
        }
    }

    public int size() {
        return fullPages * PAGE_SIZE + count;
    }

    public double get(int index) {
        int page = index >>> PackedPage.SHIFT;
        int place = index & (PAGE_SIZE - 1);
        return page == fullPages ? pending[place] : pages[page].get(place);
    }

    public void add(double value) {
        pending[count++] = value;
        if (count == pending.length) {
            makeRoom();
        }
    }

    private void makeRoom() {
        if (count < PAGE_SIZE) {
            pending = Arrays.copyOf(pending, 2 * count);
            return;
        }
        if (fullPages == pages.length) {
            pages = Arrays.copyOf(pages, 2 * fullPages);
        }
        pages[fullPages++] = pack(pending);
        count = 0;
    }

    private static Page pack(double[] values) {
        int[] digits = new int[values.length];
        for (int places = 0; places <= MOST_PLACES; places++) {
            double powerOfTen = PlainDecimal.powerOfTen(places);
            if (encode(values, powerOfTen, digits)) {
                return new Decimals(new PackedPage(digits, digits.length), powerOfTen);
            }
        }
        return new Unpacked(values.clone());
    }

    /** Returns whether every value can be had back from its digits. */
    private static boolean encode(double[] values, double powerOfTen, int[] digits) {
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            digits[i] = (int) Math.copySign(Math.abs(value) * powerOfTen + 1.5, value);
            if (Double.doubleToLongBits(decode(digits[i], powerOfTen)) != Double.doubleToLongBits(value)) {
                return false;
            }
        }
        return true;
    }

    private static double decode(int digits, double powerOfTen) {
        double signed = digits;
        return digits == 0 ? Double.NaN : Math.copySign((Math.abs(signed) - 1) / powerOfTen, signed);
    }
}
