package org.muster.data.internal;

import java.util.List;
import org.muster.data.Sheet;
import org.muster.data.internal.raw.TableLayout;
import org.muster.data.internal.table.Table;

/** The content of a table of covariates. */
public final class SheetRows extends TableDataset implements Sheet {
    private static final List<String> STANDARD = List.of(TableLayout.SITE, TableLayout.PERIOD, TableLayout.VISIT);

    private SheetRows(Origin origin, Table table) {
        super(origin, table);
    }

    /** Does the work of {@link Sheet#read}. */
    public static SheetRows read(DataSource source) {
        var layout = new TableLayout(
                TableLayout.SITE, List.of(), STANDARD, source.options().headings(), STANDARD);
        return new SheetRows(source.origin(), source.readTable(layout));
    }

    /** Returns the content of this sheet. */
    public static SheetRows of(Sheet sheet) {
        return (SheetRows) sheet;
    }
}
