package org.muster.data.internal.counts;

import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;

/**
 * What the parts of a study, each with some of its units, must agree on if each is to be read as it would be within the
 * whole: the periods, and for some columns their type, their labels and how their gaps are filled. Immutable.
 *
 * @param linesByPeriod a line of each period that has a row
 */
public record PanelSummary(SortedMap<Integer, Integer> linesByPeriod, SortedMap<String, ColumnSummary> columns)
        implements Serializable {
    public PanelSummary {
        linesByPeriod = Collections.unmodifiableSortedMap(linesByPeriod);
        columns = Collections.unmodifiableSortedMap(columns);
    }

    /** Summarises a part, and those of these names that are its columns. */
    public static PanelSummary of(Panel panel, Collection<String> names) {
        var columns = new TreeMap<String, ColumnSummary>();
        names.stream()
                .sorted()
                .filter(panel.table()::has)
                .forEach(name -> columns.put(name, ColumnSummary.of(panel, name)));
        return new PanelSummary(panel.linesByPeriod(), columns);
    }

    /** Returns the summary of two parts together. */
    public PanelSummary plus(PanelSummary other) {
        var lines = new TreeMap<>(linesByPeriod);
        var both = new TreeMap<>(columns);
        other.linesByPeriod.forEach((period, line) -> lines.merge(period, line, Math::min));
        other.columns.forEach((name, column) -> both.merge(name, column, ColumnSummary::plus));
        return new PanelSummary(lines, both);
    }

    /** Returns the names of the columns that it knows. */
    public List<String> names() {
        return List.copyOf(columns.keySet());
    }

    /** Returns a column of the right type that has no rows, or null if it knows none of this name. */
    public @Nullable Variable emptyColumn(String name) {
        ColumnSummary column = columns.get(name);
        return column == null
                ? null
                : column.extend((Variable.Numbers) _ -> Double.NaN, Integer.MAX_VALUE, linesByPeriod.firstKey());
    }

    Panel place(Panel part) {
        int first = linesByPeriod.firstKey();
        int last = linesByPeriod.lastKey();
        int rows = part.table().rows();
        Table table = part.table();
        Map<String, GapFill> fills = new HashMap<>();
        for (var entry : columns.entrySet()) {
            String name = entry.getKey();
            table = table.with(name, entry.getValue().extend(part.table().variable(name), rows, first));
            fills.put(name, entry.getValue().gapFill(part.gapFill(name), rows, first, last));
        }
        return part.asPart(table, first, last, fills);
    }
}
