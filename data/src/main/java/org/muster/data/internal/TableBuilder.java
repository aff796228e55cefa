package org.muster.data.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.muster.data.InputException;

/** Turns rows of cells into a table's columns, in one pass. */
final class TableBuilder {
    private final String source;
    private final Layout layout;
    private final List<String> keys;
    private final List<String> headings;

    /** The cells that are kept. No formula can refer to an unnamed column. */
    private final int[] kept;

    private final ColumnBuilder[] builders;
    private final Map<String, Decimals> keptElsewhere = new HashMap<>();
    private final PackedInts.Builder lineOffsets = new PackedInts.Builder();

    /**
     * Takes a {@linkplain Layout#keys key} and a heading for each cell of a row. Cells whose key is empty are left out.
     */
    TableBuilder(String source, Layout layout, List<String> keys, List<String> headings, Decimals.Rule decimals) {
        this.source = source;
        this.layout = layout;
        kept = IntStream.range(0, keys.size())
                .filter(i -> !keys.get(i).isEmpty())
                .toArray();
        this.keys = IntStream.of(kept).mapToObj(keys::get).toList();
        this.headings = IntStream.of(kept).mapToObj(headings::get).toList();
        builders = this.keys.stream()
                .map(key -> new ColumnBuilder(
                        key.equals(layout.unit()) ? Decimals.Rule.POINTS : decimals, layout.isStandard(key)))
                .toArray(ColumnBuilder[]::new);
    }

    /** Reads all the rows below a header. */
    static Table read(Grid grid, Layout layout) throws IOException {
        var table = new TableBuilder(grid.source(), layout, layout.keys(grid), grid.headings(), grid.decimals());
        for (Row row = grid.next(); row != null; row = grid.next()) {
            table.add(row.line(), row::cell);
        }
        return table.build().withWarnings(grid.warnings()).withWarnings(layout.warnings(grid));
    }

    /** Adds a row, given its line and the cell under each heading. */
    void add(int line, IntFunction<CharSequence> cells) {
        if (lineOffsets.size() == Limits.LINES) {
            throw Places.tooManyLines(source);
        }
        for (int i = 0; i < kept.length; i++) {
            builders[i].add(cells.apply(kept[i]));
        }
        lineOffsets.add(line - lineOffsets.size());
    }

    /**
     * Has the decimal marks of a column that is kept elsewhere judged along with the others, as a standard one's are.
     */
    void judgeToo(String name, Decimals decimals) {
        keptElsewhere.put(name, decimals);
    }

    Table build() {
        return build((_, name) -> keys.contains(name) ? headings.get(keys.indexOf(name)) : name);
    }

    /** Returns the table, given the heading that each cell has in the file. */
    Table build(Places.Headings origins) {
        if (lineOffsets.size() == 0) {
            throw new InputException(source + " has a header but no rows. Check that the data were saved with it.");
        }
        var places = new Places(source, lineOffsets.build(), origins);
        var standard = new HashMap<String, CodedCells>();
        var columns = new HashMap<String, Column>();
        for (int i = 0; i < builders.length; i++) {
            String key = keys.get(i);
            if (layout.isStandard(key)) {
                standard.put(key, builders[i].cells());
            }
            columns.put(
                    key, key.equals(layout.unit()) ? builders[i].cells().asNames() : builders[i].build(places, key));
        }
        List<String> warnings = judgeDecimalMarks(columns, places);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < builders.length; i++) {
            // A heading that is another column's standard name, as with site=period, would be taken for that one.
            boolean isTaken = !headings.get(i).equals(keys.get(i)) && keys.contains(headings.get(i));
            names.add(isTaken ? keys.get(i) : headings.get(i));
            columns.put(names.getLast(), columns.get(keys.get(i)));
        }
        if (standard.containsKey(Layout.PERIOD)
                && names.get(keys.indexOf(Layout.PERIOD)).equalsIgnoreCase(Layout.YEAR)) {
            columns.putIfAbsent(Layout.YEAR, columns.get(Layout.PERIOD));
        }
        return new Table(places, names, columns, standard, warnings);
    }

    /** Spoils each covariate whose numbers are in doubt, and throws if those of a standard column are. */
    private List<String> judgeDecimalMarks(Map<String, Column> columns, Places places) {
        var numeric = new LinkedHashMap<>(keptElsewhere);
        for (int i = 0; i < builders.length; i++) {
            if (columns.get(keys.get(i)) instanceof Column.Usable usable
                    && usable.variable() instanceof Variable.Numbers) {
                numeric.put(keys.get(i), builders[i].decimals());
            }
        }
        List<Character> marks = Decimals.sureMarks(numeric.values());
        numeric.forEach((key, decimals) -> decimals.doubt(marks, places).ifPresent(doubt -> {
            String message = places.cell(doubt.row(), key) + ": " + doubt.problem();
            if (layout.isStandard(key) || keptElsewhere.containsKey(key)) {
                throw new InputException(message);
            }
            columns.computeIfPresent(key, (_, column) -> new Column.Spoiled(message, column.texts()));
        }));
        return marks.size() > 1
                ? List.of(source + " has both decimal points and decimal commas. Check that the columns which have them"
                        + " hold numbers, and not dates or lists.")
                : List.of();
    }
}
