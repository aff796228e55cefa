package org.muster.report.internal.result;

import java.util.List;
import java.util.stream.Stream;
import org.muster.data.Columns;
import org.muster.data.Sheet;

/** Combinations of levels at which to predict, with a cell in each row for each column. */
record LevelCombinations(List<String> columns, List<List<String>> rows) {
    static LevelCombinations of(NaturalValues values) {
        List<List<String>> rows =
                values.rows().stream().map(NaturalValues.Row::labels).toList();
        return new LevelCombinations(values.factors(), values.factors().isEmpty() ? List.of(List.of()) : rows);
    }

    LevelCombinations without(List<String> names) {
        List<String> kept =
                columns.stream().filter(column -> !names.contains(column)).toList();
        return new LevelCombinations(
                kept, rows.stream().map(row -> cells(row, kept)).distinct().toList());
    }

    /** Pairs each row with those of the other that agree in the columns of both. With no new column, all stay. */
    LevelCombinations joined(LevelCombinations other) {
        List<String> shared = other.columns.stream().filter(columns::contains).toList();
        List<String> added = other.without(shared).columns;
        List<List<String>> pairs = rows.stream()
                .flatMap(row -> other.rows.stream()
                        .filter(match -> other.cells(match, shared).equals(cells(row, shared)))
                        .map(match -> both(row, other.cells(match, added))))
                .toList();
        return added.isEmpty() ? this : new LevelCombinations(both(columns, added), pairs);
    }

    private List<String> cells(List<String> row, List<String> names) {
        return names.stream().map(name -> row.get(columns.indexOf(name))).toList();
    }

    private static List<String> both(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    Sheet sheet() {
        Columns table = Columns.named("a figure");
        for (String column : columns) {
            int position = columns.indexOf(column);
            table = table.with(
                    column, rows.stream().map(row -> row.get(position)).toArray(String[]::new));
        }
        return Sheet.of(table);
    }
}
