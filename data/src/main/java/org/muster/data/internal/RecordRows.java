package org.muster.data.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.file.Locations;
import org.muster.data.internal.raw.HeaderScore;
import org.muster.data.internal.raw.LeadingRows;
import org.muster.data.internal.raw.RawRow;
import org.muster.data.internal.raw.RawRows;
import org.muster.data.internal.raw.RawTable;

/** Reads a program's rows, with each cell as the text that it would have in CSV. */
final class RecordRows {
    /** Up to here every whole double is a long, and is written without a point. */
    private static final double LARGEST_WHOLE = 0x1p53;

    private RecordRows() {}

    static RawTable open(RecordCursor records, HeaderScore score) throws IOException {
        List<String> headings = records.headings();
        var row = new RawRow();
        RawRows rows = () -> {
            if (!records.advance()) {
                return null;
            }
            row.begin(records.line(), 0);
            for (int column = 0; column < headings.size(); column++) {
                row.add(text(records.cell(column)));
            }
            return row;
        };
        row.begin(Locations.NO_LINE, 0);
        headings.forEach(row::add);
        List<RawRow> sample = new ArrayList<>(headings.isEmpty() ? List.of() : List.of(row.copy()));
        LeadingRows.sample(rows, sample);
        return new RawTable(records.source(), rows, new LeadingRows(sample, 0, score.of(headings)), '.', false);
    }

    private static String text(@Nullable Object cell) {
        return switch (cell) {
            case null -> "NA";
            case Double number
            when number == Math.rint(number) && Math.abs(number) <= LARGEST_WHOLE -> Long.toString(number.longValue());
            case Boolean truth -> truth ? "TRUE" : "FALSE";
            default -> cell.toString();
        };
    }
}
