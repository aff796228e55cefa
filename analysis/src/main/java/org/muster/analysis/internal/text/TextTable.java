package org.muster.analysis.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * Rows laid out in columns for people to read. A column with nothing in it is left out.
 *
 * @param <R> the type of a row
 */
public final class TextTable<R> {
    private static final String GAP = "  ";

    private final List<R> rows;

    /** Each is a heading and then the cells, all of one width. */
    private final List<List<String>> columns = new ArrayList<>();

    public TextTable(List<R> rows) {
        this.rows = rows;
    }

    /** Adds a column of words, set to the left, and returns this table. */
    public TextTable<R> words(String heading, Function<R, String> cell) {
        return add(heading, rows.stream().map(cell).map(Printable::of).toList(), false);
    }

    /** Adds a column of numbers, with their decimal points in line, and returns this table. */
    public TextTable<R> numbers(String heading, Function<R, String> cell) {
        return add(heading, alignPoints(cell), true);
    }

    /** Adds a column of whole numbers, and returns this table. */
    public TextTable<R> wholes(String heading, ToLongFunction<R> cell) {
        return numbers(heading, row -> Long.toString(cell.applyAsLong(row)));
    }

    /** Adds a column of intervals, blank where there is no lower limit, and returns this table. */
    public TextTable<R> intervals(String heading, Function<R, String> lower, Function<R, String> upper) {
        List<String> lowers = pad(alignPoints(lower), true);
        List<String> uppers = pad(alignPoints(upper), true);
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            cells.add(lowers.get(i).isBlank() ? "" : lowers.get(i) + " to " + uppers.get(i));
        }
        return add(heading, cells, true);
    }

    /** Returns the headings' line and then a line for each row. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (int line = 0; line <= rows.size(); line++) {
            var text = new StringBuilder();
            for (List<String> column : columns) {
                text.append(column.get(line)).append(GAP);
            }
            lines.add(text.toString().stripTrailing());
        }
        return lines;
    }

    private TextTable<R> add(String heading, List<String> cells, boolean toTheRight) {
        if (!cells.stream().allMatch(String::isBlank)) {
            List<String> column = new ArrayList<>(cells);
            column.addFirst(heading);
            columns.add(pad(column, toTheRight));
        }
        return this;
    }

    private List<String> alignPoints(Function<R, String> cell) {
        List<String> numbers = rows.stream().map(cell).toList();
        int longest = numbers.stream().mapToInt(TextTable::fraction).max().orElse(0);
        return numbers.stream()
                .map(number -> number + " ".repeat(longest - fraction(number)))
                .toList();
    }

    private static int fraction(String number) {
        int point = number.indexOf('.');
        return point < 0 ? 0 : number.length() - point;
    }

    private static List<String> pad(List<String> cells, boolean toTheRight) {
        int widest = cells.stream().mapToInt(TextTable::width).max().orElse(0);
        return cells.stream()
                .map(cell -> {
                    String space = " ".repeat(widest - width(cell));
                    return toTheRight ? space + cell : cell + space;
                })
                .toList();
    }

    /** An accent that is stored apart from its letter takes no room, and a Chinese character takes two places. */
    private static int width(String text) {
        return text.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : Character.isIdeographic(c) ? 2 : 1)
                .sum();
    }
}
