package org.muster.data.internal.table;

import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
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
    private final PagedDoubles numbers = new PagedDoubles();
    private final SortedMap<Integer, String> invalidCells = new TreeMap<>();
    private CodedCells.@Nullable Builder coder;

    /** A standard column stays coded. */
    ColumnBuilder(char decimalMark, boolean isStandard) {
        parser = new DecimalParser(decimalMark);
        coder = new CodedCells.Builder(parser);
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
        coder.add(cell);
        if (coder.numerals() > mostCodedNumerals) {
            CodedCells cells = coder.build();
            for (int row = 0; row < cells.rows(); row++) {
                addAsDouble(cells.text(row));
            }
            coder = null;
        }
    }

    /** Returns the cells of a standard column. */
    CodedCells cells() {
        return Objects.requireNonNull(coder).build();
    }

    /** Returns the column as measurements or as classes, whichever it is. */
    TableColumn build(CellLocations locations, String name) {
        if (coder != null) {
            return coder.build().asCovariate(locations, name);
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
