package org.muster.data.internal.counts;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.muster.data.internal.table.CodedCells;

/** Orders rows by unit, then by period, then as they were in the file. */
final class RowOrder {
    private RowOrder() {}

    /** Returns the row at each place in the order. No row's unit or period may be missing. */
    static IntUnaryOperator of(int rows, CodedCells units, IntUnaryOperator periods) {
        if (isOrdered(rows, units, periods)) {
            return IntUnaryOperator.identity();
        }
        // A counting sort by unit, so that only one unit's rows at a time need keys to be sorted by period.
        int[] starts = new int[units.labels().size() + 1];
        for (int row = 0; row < rows; row++) {
            starts[units.code(row)]++;
        }
        long[] keys = new long[Arrays.stream(starts).max().orElseThrow()];
        for (int unit = 1; unit < starts.length; unit++) {
            starts[unit] += starts[unit - 1];
        }
        // Filling each unit from its end backwards leaves its start behind.
        int[] order = new int[rows];
        for (int row = rows - 1; row >= 0; row--) {
            order[--starts[units.code(row)]] = row;
        }
        for (int unit = 0; unit + 1 < starts.length; unit++) {
            int start = starts[unit];
            int length = starts[unit + 1] - start;
            for (int i = 0; i < length; i++) {
                keys[i] = pair(periods.applyAsInt(order[start + i]), order[start + i]);
            }
            Arrays.sort(keys, 0, length);
            for (int i = 0; i < length; i++) {
                order[start + i] = (int) keys[i];
            }
        }
        return entry -> order[entry];
    }

    private static boolean isOrdered(int rows, CodedCells units, IntUnaryOperator periods) {
        long previous = Long.MIN_VALUE;
        for (int row = 0; row < rows; row++) {
            long key = pair(units.code(row), periods.applyAsInt(row));
            if (key < previous) {
                return false;
            }
            previous = key;
        }
        return true;
    }

    /** Returns a key that sorts by {@code major} and then by {@code minor}, and whose low half is {@code minor}. */
    private static long pair(int major, int minor) {
        return ((long) major << Integer.SIZE) + minor;
    }
}
