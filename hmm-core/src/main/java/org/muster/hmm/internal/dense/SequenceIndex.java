package org.muster.hmm.internal.dense;

import java.util.Arrays;

/** Numbers distinct sequences of ints from 0 in order of arrival. It is a hash table that has no object for each. */
public final class SequenceIndex {
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    /** The sequences end to end, and where each starts. */
    private int[] elements = new int[64];

    private int[] starts = new int[17];
    private int[] hashes = new int[16];

    /** Each slot's sequence plus 1, or 0 if it has none. At most half are in use. */
    private int[] slots = new int[32];

    private int size;

    /** Makes an empty one. */
    public SequenceIndex() {}

    public int size() {
        return size;
    }

    /** Returns a sequence's number, giving a copy of it the next one if it is new. */
    public int add(int[] sequence) {
        int hash = 0;
        for (int element : sequence) {
            hash = (Integer.rotateLeft(hash, 5) + element + 1) * GOLDEN_RATIO;
        }
        for (int slot = firstSlot(hash); slots[slot] != 0; slot = nextSlot(slot)) {
            int known = slots[slot] - 1;
            if (hashes[known] == hash
                    && Arrays.equals(elements, starts[known], starts[known + 1], sequence, 0, sequence.length)) {
                return known;
            }
        }
        return append(sequence, hash);
    }

    private int append(int[] sequence, int hash) {
        if (size == hashes.length) {
            grow();
        }
        int end = Math.addExact(starts[size], sequence.length);
        if (end > elements.length) {
            elements = Arrays.copyOf(elements, Math.addExact(end, end / 2));
        }
        System.arraycopy(sequence, 0, elements, starts[size], sequence.length);
        starts[size + 1] = end;
        hashes[size] = hash;
        place(size);
        return size++;
    }

    private void grow() {
        hashes = Arrays.copyOf(hashes, 2 * size);
        starts = Arrays.copyOf(starts, 2 * size + 1);
        slots = new int[Math.multiplyExact(4, size)];
        for (int number = 0; number < size; number++) {
            place(number);
        }
    }

    private void place(int number) {
        int slot = firstSlot(hashes[number]);
        while (slots[slot] != 0) {
            slot = nextSlot(slot);
        }
        slots[slot] = number + 1;
    }

    private int firstSlot(int hash) {
        return hash >>> Integer.numberOfLeadingZeros(slots.length - 1);
    }

    private int nextSlot(int slot) {
        return (slot + 1) & (slots.length - 1);
    }

    /** Compares two of the sequences, as {@link Arrays#compare(int[], int[])} would. */
    int compare(int a, int b) {
        return Arrays.compare(elements, starts[a], starts[a + 1], elements, starts[b], starts[b + 1]);
    }

    /** Returns all the sequences, end to end. */
    int[] elements() {
        return Arrays.copyOf(elements, starts[size]);
    }

    /** Returns where each sequence starts among the {@link #elements}, and then their number. */
    int[] starts() {
        return Arrays.copyOf(starts, size + 1);
    }
}
