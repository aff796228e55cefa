package org.muster.hmm.internal.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.muster.hmm.internal.dense.SparsityPattern;

/**
 * The entries of a batch's transitions that are always 0, each as row × states + column. An array of values holds 0
 * there, so a kernel may either multiply by them or skip them. Their derivatives are reported as 0.
 */
final class KnownZeros {
    private static final BitSet NONE = new BitSet();

    /** Consecutive matrices with the same zeros. */
    private record Range(int first, int end, BitSet zeros) {}

    private final int states;
    private final BitSet everywhere = new BitSet();
    private final List<Range> ranges = new ArrayList<>();

    KnownZeros(int states) {
        this.states = states;
        everywhere.set(0, states * states);
    }

    /** Adds the matrices between two indices, beyond all earlier ones. */
    void add(int first, int end, BitSet zeros) {
        everywhere.and(zeros);
        if (!zeros.isEmpty() && first < end) {
            boolean continues = !ranges.isEmpty()
                    && ranges.getLast().end == first
                    && ranges.getLast().zeros.equals(zeros);
            ranges.add(new Range(continues ? ranges.removeLast().first : first, end, zeros));
        }
    }

    /** Returns the zeros of the matrix at an index. */
    BitSet at(int index) {
        int low = 0;
        int high = ranges.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ranges.get(middle).end <= index) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < ranges.size() && ranges.get(low).first <= index ? ranges.get(low).zeros : NONE;
    }

    /** Returns the entries that some matrix allows. */
    SparsityPattern union() {
        BitSet allowed = new BitSet();
        allowed.set(0, states * states);
        allowed.andNot(everywhere);
        return new SparsityPattern(states, allowed, false);
    }

    void clear(double[] gradient) {
        for (int i = 0; i < ranges.size(); i++) {
            Range range = ranges.get(i);
            for (int matrix = range.first; matrix < range.end; matrix += states * states) {
                for (int zero = range.zeros.nextSetBit(0); zero >= 0; ) {
                    int end = range.zeros.nextClearBit(zero);
                    Arrays.fill(gradient, matrix + zero, matrix + end, 0);
                    zero = range.zeros.nextSetBit(end);
                }
            }
        }
    }
}
