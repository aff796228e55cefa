package org.muster.data.internal.table;

import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.file.CellText;

/**
 * Collects a column's cells: as codes at first, and as doubles once a covariate has shown so many distinct numbers that
 * codes no longer pay. By then it cannot be a factor, so its spellings are not needed.
 */
final class ColumnBuilder {
    private static final int MOST_CODED_NUMERALS = 1 << 16;

    private final DecimalParser parser;
    private final int mostCodedNumerals;

    private final SortedMap<Integer, String> invalidCells = new TreeMap<>();
    private StringDictionary.@Nullable Coder coder = new StringDictionary.Coder();
    private PackedInts.Builder codes = new PackedInts.Builder();
    private int numerals;

    /** The number that each code spells, or once there is no coder, each row. */
    private PagedDoubles numbers = new PagedDoubles();

    /** A standard column stays coded. */
    ColumnBuilder(char decimalMark, boolean isStandard) {
        parser = new DecimalParser(decimalMark);

        mostCodedNumerals = isStandard ? Integer.MAX_VALUE : MOST_CODED_NUMERALS;
    }

    DecimalParser parser() {
        return parser;
    }

    void add(CharSequence cell) {
        if (coder == null) {
            addAsDouble(cell);
            return;
        }
        int code = CellText.isMissing(cell) ? CodedCells.MISSING : coder.code(cell);
        if (code == numbers.size()) {
            numbers.add(parser.read(codes.size(), cell));
            numerals += Double.isNaN(numbers.get(code)) ? 0 : 1;
        }
        codes.add(code);
        if (numerals > mostCodedNumerals) {
            CodedCells cells = cells();
            coder = null;
            codes = new PackedInts.Builder();
            numbers = new PagedDoubles();
            IntStream.range(0, cells.codes().size()).forEach(row -> addAsDouble(cells.text(row)));
        }
    }

    /** Returns the cells of a column that is still coded. */
    CodedCells cells() {
        return new CodedCells(Objects.requireNonNull(coder).dictionary, numbers, codes.build());
    }

    /** Returns the column as measurements or as classes, whichever it is. */
    TableColumn build(CellLocations locations, String name) {
        if (coder != null) {
            return cells().asCovariate(locations, name);
        }
        return invalidCells.isEmpty()
                ? TableColumn.of((Variable.Numbers) numbers::get, this::text)
                : TableColumn.withInvalidCells(
                        locations, name, () -> invalidCells.keySet().stream().mapToInt(row -> row), this::text);
    }

    private String text(int row) {
        return Double.isNaN(numbers.get(row)) ? invalidCells.getOrDefault(row, "") : Double.toString(numbers.get(row));
    }

    private void addAsDouble(CharSequence cell) {
        double number = parser.read(numbers.size(), cell);
        if (Double.isNaN(number) && !CellText.isMissing(cell)) {
            invalidCells.put(numbers.size(), cell.toString());
        }
        numbers.add(number);
    }
}
