package org.muster.hmm.internal.dense;

/** Numbers some of a large range from 0, in order of arrival. Starting again costs only what was numbered. */
final class Renumbering {
    /** Each one's new number plus 1, or 0 if it has none. */
    private final int[] numbers;

    private final IntList originals = new IntList();

    Renumbering(int range) {
        numbers = new int[range];
    }

    int of(int original) {
        if (numbers[original] == 0) {
            originals.add(original);
            numbers[original] = originals.size();
        }
        return numbers[original] - 1;
    }

    /** Replaces each of some originals by its number. */
    void replace(int[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = of(values[i]);
        }
    }

    int size() {
        return originals.size();
    }

    /** Returns what was numbered, in order, and starts again. */
    int[] finish() {
        int[] all = originals.toArray();
        for (int original : all) {
            numbers[original] = 0;
        }
        originals.clear();
        return all;
    }
}
