package org.muster.hmm.internal.dense;

import java.util.Arrays;
import java.util.BitSet;

/** Where a family of matrices may be non-zero. Its entries are in order of row, and then of column. Immutable. */
public final class SparsityPattern {
    /** From this many entries, a matrix is worth keeping apart from the others when many chains share it. */
    private static final int LARGE = 128;

    private final int states;
    private final int[] places;
    private final int[] rows;
    private final int[] columns;
    private final boolean endsStep;

    /** Makes a pattern from the set of row × states + column. */
    public SparsityPattern(int states, BitSet places, boolean endsStep) {
        this.states = states;
        this.places = places.stream().toArray();
        this.rows = places.stream().map(place -> place / states).toArray();
        this.columns = places.stream().map(place -> place % states).toArray();
        this.endsStep = endsStep;
    }

    public int size() {
        return places.length;
    }

    public int row(int entry) {
        return rows[entry];
    }

    public int column(int entry) {
        return columns[entry];
    }

    /** Returns whether a chain is at one of its steps after such a matrix: whether its state there is reported. */
    public boolean endsStep() {
        return endsStep;
    }

    /** Returns whether such a matrix is big, and so full that multiplying by its zeros beats looking for them. */
    public boolean isLargeAndFull() {
        return size() >= LARGE && size() >= states * states / 4;
    }

    int entry(int place) {
        return Arrays.binarySearch(places, place);
    }
}
