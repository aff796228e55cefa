package org.muster.models.internal;

import java.util.Arrays;

/**
 * Numbers distinct keys from 0 in order of arrival. It is a hash table that boxes nothing, as every row consults it.
 */
public final class KeyIndex {
    public static final int ABSENT = -1;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private long[] keys = new long[8];
    private int[] slots = emptySlots(keys.length);
    private int size;

    public int size() {
        return size;
    }

    /** Returns the keys in order of arrival. */
    public long[] keys() {
        return Arrays.copyOf(keys, size);
    }

    /** Returns a key's number, or {@link #ABSENT}. */
    public int indexOf(long key) {
        return slots[slotOf(key)];
    }

    /** Returns a key's number, giving it the next one if it is new. */
    public int add(long key) {
        int index = indexOf(key);
        if (index != ABSENT) {
            return index;
        }
        if (size == keys.length) {
            grow();
        }
        keys[size] = key;
        slots[slotOf(key)] = size;
        return size++;
    }

    /** Returns the number of a pair of numbers, giving it the next one if it is new. */
    public int add(int first, int second) {
        return add(((long) first << Integer.SIZE) | Integer.toUnsignedLong(second));
    }

    private int slotOf(long key) {
        int mask = slots.length - 1;
        int slot = (int) ((key * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(mask));
        while (slots[slot] != ABSENT && keys[slots[slot]] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        keys = Arrays.copyOf(keys, 2 * size);
        slots = emptySlots(keys.length);
        for (int index = 0; index < size; index++) {
            slots[slotOf(keys[index])] = index;
        }
    }

    private static int[] emptySlots(int capacity) {
        int[] slots = new int[4 * capacity];
        Arrays.fill(slots, ABSENT);
        return slots;
    }
}
