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

/** Some {@link RecordCursor}, with each cell as the text that it would have in CSV. */
final class RecordRows implements RawRows {
    /** Up to here every whole double is a long, and is written without a point. */
    private static final double LARGEST_WHOLE = 0x1p53;

    private final RecordCursor records;
    private final int width;
    private final RawRow row = new RawRow();

    private RecordRows(RecordCursor records) {
        this.records = records;
        width = records.headings().size();
    }

    static RawTable open(RecordCursor records, HeaderScore score) throws IOException {
        var rows = new RecordRows(records);
        rows.row.begin(Locations.NO_LINE, 0);
        records.headings().forEach(rows.row::add);
        List<RawRow> sample = new ArrayList<>(rows.width == 0 ? List.of() : List.of(rows.row.copy()));
        LeadingRows.sample(rows, sample);
        return new RawTable(
                records.source(), rows, new LeadingRows(sample, 0, score.of(records.headings())), '.', false);
    }

    @Override
    public @Nullable RawRow next() {
        if (!records.advance()) {
            return null;
        }
        row.begin(records.line(), 0);
        for (int column = 0; column < width; column++) {
            row.add(text(records.cell(column)));
        }
        return row;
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
