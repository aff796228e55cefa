package org.muster.analysis.internal.summary;

import java.util.List;
import java.util.function.Function;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.models.classic.HistorySummary;

/** The animals with one value of a column. For a whole file, the column and the label are empty. */
record HistoryGroup(String column, String label, HistorySummary summary) {
    /** A row of a table that runs over all groups. Its group is empty if it is for them all. */
    record Row<T>(String group, T item) {}

    static <T> List<Row<T>> rows(List<HistoryGroup> groups, Function<HistorySummary, List<T>> items) {
        return groups.stream()
                .flatMap(group -> items.apply(group.summary).stream().map(item -> new Row<>(group.label, item)))
                .toList();
    }

    /** Starts a table with the column of groups. */
    static <T> OutputTable<Row<T>> table(List<Row<T>> rows) {
        return new OutputTable<>(rows).column("group", row -> Value.unlessEmpty(row.group()));
    }

    /** Returns what follows a title to say whose table it is. */
    String inTitle() {
        return column.isEmpty() ? "" : ", " + column + " = " + label;
    }
}
