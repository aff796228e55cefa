package org.muster.models.internal.panel;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.muster.data.InputException;
import org.muster.data.internal.counts.Panel;

/** Looks for periods far from the rest. Every period between is a step, so a mistyped year would change the model. */
public final class PeriodGaps {
    private static final int LONGEST_GAP = 1_000;

    private PeriodGaps() {}

    /**
     * Returns a warning if most periods have no row.
     *
     * @throws InputException if there is a gap that no study would have
     */
    public static Optional<String> check(Panel panel) {
        return check(panel.table().source(), panel.linesByPeriod());
    }

    /** Does the same, given a line of each period that has a row. */
    public static Optional<String> check(String source, SortedMap<Integer, Integer> lines) {
        int longest = 0;
        String where = "";
        int previous = lines.firstKey();
        for (int period : lines.keySet()) {
            if (period - previous - 1 > longest) {
                longest = period - previous - 1;
                where = source + ": no row has a period between " + name(lines, previous) + " and "
                        + name(lines, period);
            }
            previous = period;
        }
        String advice =
                ". The population takes one step for each whole number, so check for a slip, or number the periods 1, 2, 3 and so on.";
        if (longest > LONGEST_GAP) {
            throw new InputException(where + advice);
        }
        boolean mostlyEmpty = lines.lastKey() - lines.firstKey() >= 2L * lines.size();
        return mostlyEmpty ? Optional.of(where + advice) : Optional.empty();
    }

    private static String name(Map<Integer, Integer> lines, int period) {
        return period + " (line " + lines.get(period) + ")";
    }
}
