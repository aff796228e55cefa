package org.muster.data.internal;

import java.util.List;
import org.muster.data.Sheet;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.raw.TableLayout;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.TableBuilder;

/** The content of a table of covariates. */
public final class SheetRows implements Sheet {
    private static final List<String> STANDARD = List.of(CountRows.SITE, TableLayout.PERIOD, CountRows.VISIT);

    private final Table table;

    private SheetRows(Table table) {
        this.table = table;
    }

    /** Does the work of {@link Sheet#read}. */
    public static SheetRows read(DataSource source) {
        var layout = new TableLayout(
                CountRows.SITE, List.of(), STANDARD, source.options().headings(), STANDARD);
        return new SheetRows(source.parseTable(layout, grid -> TableBuilder.read(grid, layout)));
    }

    /** Returns the content of this sheet. */
    public static SheetRows of(Sheet sheet) {
        return (SheetRows) sheet;
    }

    @Override
    public int rows() {
        return table.rows();
    }

    @Override
    public List<String> columns() {
        return table.names();
    }

    @Override
    public List<String> warnings() {
        return table.warnings();
    }

    /** Returns the rows in the file's order. */
    public Table table() {
        return table;
    }
}
