package org.muster.data.internal.table;

/** The code that a column has given each {@link PlainDecimal}, in a hash table that is needed only while it is read. */
final class NumeralCodes {
    static final int ABSENT = -1;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** Open addressing, at most half full. A slot is a numeral plus one, so that 0 is vacant, and then its code. */
    private long[] slots = new long[8];

    private int size;

    /** Returns a numeral's code, or {@link #ABSENT}. */
    int get(long numeral) {
        int slot = find(numeral + 1);
        return slots[slot] == 0 ? ABSENT : (int) slots[slot + 1];
    }

    /** Adds a numeral that is absent. */
    void put(long numeral, int code) {
        insert(numeral + 1, code);
        if (++size > slots.length / 4) {
            long[] old = slots;
            slots = new long[Math.multiplyExact(2, old.length)];
            for (int slot = 0; slot < old.length; slot += 2) {
                if (old[slot] != 0) {
                    insert(old[slot], old[slot + 1]);
                }
            }
        }
    }

    private void insert(long key, long code) {
        int slot = find(key);
        slots[slot] = key;
        slots[slot + 1] = code;
    }

    private int find(long key) {
        int mask = slots.length - 2;
        int slot = (int) (key * GOLDEN_RATIO >>> Long.numberOfLeadingZeros(mask)) & mask;
        while (slots[slot] != key && slots[slot] != 0) {
            slot = (slot + 2) & mask;
        }
        return slot;
    }
}
