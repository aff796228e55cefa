package org.muster.report.internal.page;

import static org.muster.report.internal.page.Block.append;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jsoup.nodes.Element;

/**
 * A table for people to read. A column with nothing in it is left out.
 *
 * @param <R> the type of a row
 */
public final class PageTable<R> {
    private record Column(String heading, String cssClass, List<String> cells) {}

    private final String caption;
    private final List<R> rows;
    private final List<Column> columns = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    public PageTable(String caption, List<R> rows) {
        this.caption = caption;
        this.rows = rows;
    }

    /** Adds a column that is set to the left. */
    public PageTable<R> words(String heading, Function<R, String> cell) {
        return add(heading, "words", cell);
    }

    /** Adds a column that is set to the right. */
    public PageTable<R> numbers(String heading, Function<R, String> cell) {
        return add(heading, "numbers", cell);
    }

    /** Adds a column of reasons for doubt. */
    PageTable<R> flags(Function<R, String> cell) {
        return add("Flag", "flags", cell);
    }

    /** Adds a note below the table. */
    public PageTable<R> note(String note) {
        notes.add(note);
        return this;
    }

    public PageTable<R> noteIf(boolean applies, String note) {
        return applies ? note(note) : this;
    }

    private PageTable<R> add(String heading, String cssClass, Function<R, String> cell) {
        List<String> cells = rows.stream().map(cell).toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
            columns.add(new Column(heading, cssClass, cells));
        }
        return this;
    }

    /** Adds it to a block, unless it has no rows. */
    public void addTo(Block block) {
        if (rows.isEmpty()) {
            return;
        }
        int number = block.page().nextTable();
        Element box = block.element().appendElement("div").addClass("grid");
        String id = "table-" + number;
        append(box, "p", "Table " + number + ". " + caption + ".").id(id).addClass("caption");
        // A table that is too wide for a phone scrolls by itself, and the keyboard can reach it.
        Element scroller = box.appendElement("div").attr("tabindex", "0");
        Element table = scroller.appendElement("table").attr("aria-labelledby", id);
        Element headings = table.appendElement("thead").appendElement("tr");
        columns.forEach(column -> append(headings, "th", column.heading).addClass(column.cssClass));
        Element body = table.appendElement("tbody");
        for (int i = 0; i < rows.size(); i++) {
            Element row = body.appendElement("tr");
            for (Column column : columns) {
                append(row, "td", column.cells.get(i)).addClass(column.cssClass);
            }
        }
        if (!notes.isEmpty()) {
            append(box, "p", String.join(" ", notes)).addClass("note");
        }
    }
}
