package org.muster.report.internal.plot;

import java.util.stream.IntStream;

/** Thins what is too long to draw. */
final class Thinning {
    private Thinning() {}

    /** Returns evenly spaced positions in a list of this size. */
    static IntStream atMost(int most, int size) {
        int kept = Math.min(most, size);
        return IntStream.range(0, kept).map(i -> (int) ((long) i * size / kept));
    }
}
