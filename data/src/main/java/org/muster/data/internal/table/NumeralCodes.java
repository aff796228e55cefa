package org.muster.data.internal.table;

import java.util.Arrays;

/**
 * The code that a column has given each {@link PlainDecimal}, which is needed only while it is read.
 *
 * <p>Serial numbers and rounded measurements fill much of their range, so their digits index an array, which stays in
 * cache where a hash table would not. The table takes the numerals that would leave such an array too empty.
 */
final class NumeralCodes {
    static final int ABSENT = -1;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** The digits that may index an array, for each numeral that the column has. */
    private static final int SPARSENESS = 8;

    private static final int MOST_INDEXED = 1 << 28;

    /** By form and then by digits, a code plus one, so that 0 is vacant. */
    private final int[][] indexed = new int[PlainDecimal.FORMS][];

    /** Open addressing, at most half full. A slot is a numeral plus one, so that 0 is vacant, and then its code. */
    private long[] slots = new long[8];

    private int hashed;
    private int size;

    NumeralCodes() {
        Arrays.fill(indexed, new int[0]);
    }

    /** Returns a numeral's code, or {@link #ABSENT}. */
    int get(long numeral) {
        int[] codes = indexed[PlainDecimal.form(numeral)];
        long digits = PlainDecimal.digits(numeral);
        int code = digits < codes.length ? codes[(int) digits] - 1 : ABSENT;
        return code == ABSENT ? getHashed(numeral) : code;
    }

    private int getHashed(long numeral) {
        int slot = find(numeral + 1);
        if (slots[slot] == 0) {
            return ABSENT;
        }
        int code = (int) slots[slot + 1];
        index(numeral, code); // The column may have grown enough by now.
        return code;
    }

    /** Adds a numeral that is absent. */
    void put(long numeral, int code) {
        size++;
        if (index(numeral, code)) {
            return;
        }
        insert(numeral + 1, code);
        if (++hashed > slots.length / 4) {
            long[] old = slots;
            slots = new long[Math.multiplyExact(2, old.length)];
            for (int slot = 0; slot < old.length; slot += 2) {
                if (old[slot] != 0) {
                    insert(old[slot], old[slot + 1]);
                }
            }
        }
    }

    /** Returns whether the numeral's digits are few enough to index its code. */
    private boolean index(long numeral, int code) {
        int form = PlainDecimal.form(numeral);
        long digits = PlainDecimal.digits(numeral);
        if (digits >= Math.min((long) SPARSENESS * size, MOST_INDEXED)) {
            return false;
        }
        if (digits >= indexed[form].length) {
            indexed[form] = Arrays.copyOf(indexed[form], 2 * (int) digits + 1);
        }
        indexed[form][(int) digits] = code + 1;
        return true;
    }

    private void insert(long key, long code) {
        int slot = find(key);
        slots[slot] = key;
        slots[slot + 1] = code;
    }

    private int find(long key) {
        int mask = slots.length - 2;
        int slot = (int) ((key * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(mask)) & mask;
        while (slots[slot] != key && slots[slot] != 0) {
            slot = (slot + 2) & mask;
        }
        return slot;
    }
}
