package org.muster.data.internal.counts;

import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;

/**
 * What the parts of a study, each with some of its units, must agree on if each is to be read as it would be within the
 * whole: the periods, and for some columns their type, their labels and how their gaps are filled. Immutable.
 */
public final class PanelSummary implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    private final TreeMap<Integer, Integer> lines;
    private final TreeMap<String, ColumnSummary> columns;

    private PanelSummary(Map<Integer, Integer> lines, Map<String, ColumnSummary> columns) {
        this.lines = new TreeMap<>(lines);
        this.columns = new TreeMap<>(columns);
    }

    /** Sketches a part, and those of these names that are its columns. */
    public static PanelSummary of(Panel panel, Collection<String> names) {
        return new PanelSummary(
                panel.linesByPeriod(),
                names.stream()
                        .sorted()
                        .filter(panel.table()::has)
                        .collect(Collectors.toMap(Function.identity(), name -> ColumnSummary.of(panel, name))));
    }

    /** Returns the sketch of two parts together. */
    public PanelSummary plus(PanelSummary other) {
        PanelSummary both = new PanelSummary(lines, columns);
        other.lines.forEach((period, line) -> both.lines.merge(period, line, Math::min));
        other.columns.forEach((name, column) -> both.columns.merge(name, column, ColumnSummary::plus));
        return both;
    }

    /** Returns a line of each period that has a row. */
    public SortedMap<Integer, Integer> linesByPeriod() {
        return new TreeMap<>(lines);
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
                : column.extend((Variable.Numbers) _ -> Double.NaN, Integer.MAX_VALUE, lines.firstKey());
    }

    Panel place(Panel part) {
        int first = lines.firstKey();
        int last = lines.lastKey();
        int rows = part.table().rows();
        Table table = part.table();
        Map<String, GapFill> repeats = new HashMap<>();
        for (var entry : columns.entrySet()) {
            String name = entry.getKey();
            table = table.with(name, entry.getValue().extend(part.table().variable(name), rows, first));
            repeats.put(name, entry.getValue().gapFill(part.gapFill(name), rows, first, last));
        }
        return new Panel(part, table, first, last, repeats);
    }
}
