package org.muster.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A table for people to read. A column with nothing in it is left out.
 *
 * @param <R> the type of a row
 */
public final class PageTable<R> implements Block {
    /** How a column is set. Its name is its class in the style sheet. */
    enum Kind {
        WORDS,
        NUMBERS,
        FLAGS
    }

    record Column(String heading, Kind kind, List<String> cells) {}

    private final String caption;
    private final List<R> rows;
    private final List<Column> columns = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    public PageTable(String caption, List<R> rows) {
        this.caption = caption;
        this.rows = rows;
    }

    /** Adds a column that is set to the left, and returns this table. */
    public PageTable<R> words(String heading, Function<R, String> cell) {
        return add(heading, Kind.WORDS, cell);
    }

    /** Adds a column that is set to the right, and returns this table. */
    public PageTable<R> numbers(String heading, Function<R, String> cell) {
        return add(heading, Kind.NUMBERS, cell);
    }

    /** Adds a column of reasons for doubt, and returns this table. */
    public PageTable<R> flags(Function<R, String> cell) {
        return add("Flag", Kind.FLAGS, cell);
    }

    /** Adds sentences below the table, and returns it. */
    public PageTable<R> notes(List<String> more) {
        notes.addAll(more);
        return this;
    }

    private PageTable<R> add(String heading, Kind kind, Function<R, String> cell) {
        List<String> cells = rows.stream().map(cell).toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
            columns.add(new Column(heading, kind, cells));
        }
        return this;
    }

    String caption() {
        return caption;
    }

    public int size() {
        return rows.size();
    }

    List<Column> columns() {
        return columns;
    }

    String footnote() {
        return String.join(" ", notes);
    }
}
