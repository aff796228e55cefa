package org.muster.data.internal.histories;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.data.Occasions;
import org.muster.data.internal.DataSource;
import org.muster.data.internal.Origin;
import org.muster.data.internal.TableDataset;
import org.muster.data.internal.file.Locations;
import org.muster.data.internal.raw.RawTable;
import org.muster.data.internal.raw.TableLayout;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.TableBuilder;
import org.muster.data.internal.table.WholeNumbers;

/** The content of an occasions file, checked: each occasion has one row. */
public final class OccasionRows extends TableDataset implements Occasions {
    private static final String OCCASION = "occasion";
    private static final int NO_ROW = -1;

    private final int[] rows;

    private OccasionRows(Origin origin, Table table, int[] rows) {
        super(origin, table);
        this.rows = rows;
    }

    /** Does the work of {@link Occasions#read}. */
    public static OccasionRows read(DataSource source) {
        var layout = new TableLayout("", List.of(), List.of(OCCASION), source.options());
        return source.parseTable(layout, raw -> parse(source.origin(), raw, layout));
    }

    /** Returns the content of these occasions. */
    public static OccasionRows of(Occasions occasions) {
        return (OccasionRows) occasions;
    }

    /** Returns the table's row for an occasion, counting both from 0. */
    public int row(int occasion) {
        return rows[occasion];
    }

    private static OccasionRows parse(Origin origin, RawTable raw, TableLayout layout) throws IOException {
        Table table = TableBuilder.read(raw, layout);
        if (table.has(OCCASION)) {
            return new OccasionRows(origin, table, rowsByNumber(table));
        }
        raw.firstGap().ifPresent(line -> {
            throw Locations.fault(
                    raw.source(),
                    line,
                    "the row is blank, so it is unclear which occasions the later rows describe."
                            + " Write NA in each cell if it is an occasion, and otherwise delete it."
                            + " A table of one column must have no title above it.");
        });
        return new OccasionRows(origin, table, IntStream.range(0, table.rows()).toArray());
    }

    /** As many different numbers as rows, with none above the number of rows, can leave no gap. */
    private static int[] rowsByNumber(Table table) {
        table.refuseMissing(OCCASION);
        String advice = "Number the rows from 1 to " + table.rows() + " with no gaps, or add the rows that are absent.";
        var numbers = WholeNumbers.of(table, OCCASION, 1, table.rows(), advice);
        int[] rows = new int[table.rows()];
        Arrays.fill(rows, NO_ROW);
        for (int row = 0; row < rows.length; row++) {
            int number = numbers.at(row);
            if (rows[number - 1] != NO_ROW) {
                throw table.conflict(
                        rows[number - 1], row, "occasion " + number + " has two rows. Delete one, or renumber it.");
            }
            rows[number - 1] = row;
        }
        return rows;
    }
}
