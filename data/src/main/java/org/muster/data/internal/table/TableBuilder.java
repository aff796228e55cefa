package org.muster.data.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.muster.data.InputException;
import org.muster.data.internal.file.InputLimits;
import org.muster.data.internal.file.Locations;
import org.muster.data.internal.raw.RawRow;
import org.muster.data.internal.raw.RawTable;
import org.muster.data.internal.raw.TableLayout;

/** Turns rows of cells into a table's columns, in one pass. */
public final class TableBuilder {
    private final String source;
    private final TableLayout layout;
    private final List<String> keys;
    private final List<String> headings;

    /** The cells that are kept. No formula can refer to an unnamed column. */
    private final int[] kept;

    private final ColumnBuilder[] builders;
    private final Map<String, DecimalParser> keptElsewhere = new HashMap<>();
    private final PackedInts.Builder lineOffsets = new PackedInts.Builder();

    /** Takes a {@linkplain TableLayout#keys key} and a heading for each cell of a row. An empty key leaves one out. */
    public TableBuilder(String source, TableLayout layout, List<String> keys, List<String> headings, char decimalMark) {
        this.source = source;
        this.layout = layout;
        kept = IntStream.range(0, keys.size())
                .filter(i -> !keys.get(i).isEmpty())
                .toArray();
        this.keys = IntStream.of(kept).mapToObj(keys::get).toList();
        this.headings = IntStream.of(kept).mapToObj(headings::get).toList();
        builders = this.keys.stream()
                .map(key -> new ColumnBuilder(key.equals(layout.unit()) ? '.' : decimalMark, layout.isStandard(key)))
                .toArray(ColumnBuilder[]::new);
    }

    /** Reads all the rows below a header. */
    public static Table read(RawTable raw, TableLayout layout) throws IOException {
        var table = new TableBuilder(raw.source(), layout, layout.keys(raw), raw.headings(), raw.decimalMark());
        for (RawRow row = raw.next(); row != null; row = raw.next()) {
            table.add(row.line(), row::cell);
        }
        return table.build().withWarnings(raw.warnings()).withWarnings(layout.warnings(raw));
    }

    /** Adds a row, given its line and the cell under each heading. */
    public void add(int line, IntFunction<CharSequence> cells) {
        if (lineOffsets.size() == InputLimits.LINES) {
            throw Locations.tooManyLines(source);
        }
        for (int i = 0; i < kept.length; i++) {
            builders[i].add(cells.apply(kept[i]));
        }
        lineOffsets.add(line - lineOffsets.size());
    }

    /** Has the decimal marks of a column that is kept elsewhere checked as a standard column's are. */
    public void checkMarksOf(String name, DecimalParser parser) {
        keptElsewhere.put(name, parser);
    }

    public Table build() {
        return build((_, name) -> keys.contains(name) ? headings.get(keys.indexOf(name)) : name);
    }

    /** Returns the table, given the heading that each cell has in the file. */
    public Table build(BiFunction<Integer, String, String> origins) {
        if (lineOffsets.size() == 0) {
            throw new InputException(source + " has a header but no rows. Check that the data were saved with it.");
        }
        var locations = new CellLocations(source, lineOffsets.build(), origins);
        var standard = new HashMap<String, CodedCells>();
        var columns = new HashMap<String, TableColumn>();
        for (int i = 0; i < builders.length; i++) {
            String key = keys.get(i);
            if (layout.isStandard(key)) {
                standard.put(key, builders[i].cells());
            }
            columns.put(
                    key, key.equals(layout.unit()) ? builders[i].cells().asNames() : builders[i].build(locations, key));
        }
        List<String> warnings = checkDecimalMarks(columns, locations);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < builders.length; i++) {
            // A heading that is another column's standard name, as with site=period, would be taken for that one.
            boolean isTaken = !headings.get(i).equals(keys.get(i)) && keys.contains(headings.get(i));
            names.add(isTaken ? keys.get(i) : headings.get(i));
            columns.put(names.getLast(), columns.get(keys.get(i)));
        }
        if (standard.containsKey(TableLayout.PERIOD)
                && names.get(keys.indexOf(TableLayout.PERIOD)).equalsIgnoreCase(TableLayout.YEAR)) {
            columns.putIfAbsent(TableLayout.YEAR, columns.get(TableLayout.PERIOD));
        }
        return new Table(locations, names, columns, standard, warnings);
    }

    /** Invalidates each covariate whose numbers are ambiguous, and throws if those of a standard column are. */
    private List<String> checkDecimalMarks(Map<String, TableColumn> columns, CellLocations locations) {
        var numeric = new LinkedHashMap<>(keptElsewhere);
        for (int i = 0; i < builders.length; i++) {
            if (Objects.requireNonNull(columns.get(keys.get(i))).variable() instanceof Variable.Numbers) {
                numeric.put(keys.get(i), builders[i].parser());
            }
        }
        List<Character> marks = DecimalParser.sureMarks(numeric.values());
        numeric.forEach((key, parser) -> parser.ambiguity(marks, locations, key).ifPresent(message -> {
            if (layout.isStandard(key) || keptElsewhere.containsKey(key)) {
                throw new InputException(message);
            }
            columns.computeIfPresent(key, (_, column) -> new TableColumn(null, message, column.texts()));
        }));
        return marks.size() > 1
                ? List.of(source + " has both decimal points and decimal commas. Check that the columns which have them"
                        + " hold numbers, and not dates or lists.")
                : List.of();
    }
}
