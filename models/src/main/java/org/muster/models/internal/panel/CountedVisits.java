package org.muster.models.internal.panel;

import java.util.BitSet;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.counts.Panel;
import org.muster.hmm.internal.evaluation.ParallelRanges;

/**
 * Some of a panel's entries that have a count, in the panel's order. Nothing in it may be changed.
 *
 * @param entries which they are
 * @param frame a row for each
 * @param counts the count of each
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, and never compared.
public record CountedVisits(BitSet entries, RowFrame frame, int[] counts) {
    /** Returns all the entries that have a count. */
    public static CountedVisits of(CountRows data, ParallelRanges parallel) {
        Panel panel = data.panel();
        int[] counts = new int[data.rows()];
        BitSet blank = new BitSet();
        parallel.forEach(counts.length, ParallelRanges.ROWS, (from, to) -> {
            for (int entry = from; entry < to; entry++) {
                counts[entry] = data.count(panel.row(entry));
            }
        });
        for (int entry = 0; entry < counts.length; entry++) {
            if (counts[entry] == CountRows.MISSING) {
                blank.set(entry);
            }
        }
        BitSet all = new BitSet(counts.length);
        all.set(0, counts.length);
        return new CountedVisits(all, new RowFrame(panel.table(), counts.length, panel::row), counts).without(blank);
    }

    /** Returns these visits less some, which are given by their rows in the frame. */
    public CountedVisits without(BitSet visits) {
        if (visits.isEmpty()) {
            return this;
        }
        BitSet keptEntries = (BitSet) entries.clone();
        int[] keptRows = new int[counts.length - visits.cardinality()];
        int[] keptCounts = new int[keptRows.length];
        for (int visit = 0, entry = -1, kept = 0; visit < counts.length; visit++) {
            entry = entries.nextSetBit(entry + 1);
            if (visits.get(visit)) {
                keptEntries.clear(entry);
            } else {
                keptRows[kept] = frame.tableRow(visit);
                keptCounts[kept++] = counts[visit];
            }
        }
        return new CountedVisits(
                keptEntries, new RowFrame(frame.table(), keptRows.length, i -> keptRows[i]), keptCounts);
    }
}
