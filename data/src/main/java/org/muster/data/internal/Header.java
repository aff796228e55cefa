package org.muster.data.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A table's headings, lined up with the cells below them. It checks that no data are above them. */
final class Header {
    private final String source;
    private final Row row;
    private final List<Row> data;
    private final List<String> headings;
    private final List<String> warnings = new ArrayList<>();
    private final int rowWidth;

    Header(String source, Opening opening, boolean isDelimited) {
        this.source = source;
        row = opening.header();
        data = opening.data();
        if (opening.fit() == 0 && row.texts().stream().allMatch(Cells::isValue)) {
            throw Places.fault(
                    source, row.line(), "the first row holds values. Add a header above it that names the columns.");
        }
        checkTitles(opening.rows().subList(0, opening.titles()));
        headings = new ArrayList<>(row.texts());
        int width = commonWidth();
        if (isDelimited && width == row.width() + 1 && hasRowNames()) {
            headings.addFirst("");
        }
        // Rows may all end in more or fewer separators than the header. If only some did, their cells may have shifted.
        boolean endsBlank = width > row.filled().max().orElseThrow()
                && data.stream().flatMapToInt(Row::filled).allMatch(i -> i < headings.size());
        rowWidth = endsBlank ? width : headings.size();
    }

    List<String> headings() {
        return headings;
    }

    /** Returns the number of fields in each row of delimited text. */
    int rowWidth() {
        return rowWidth;
    }

    List<String> warnings() {
        return warnings;
    }

    /** Sorting a sheet along with its header leaves data above it. */
    private void checkTitles(List<Row> titles) {
        List<Row> broad = titles.stream()
                .filter(title -> 2 * title.filled().count() > row.filled().count())
                .toList();
        for (Row title : broad) {
            if (isLikeData(title)) {
                throw Places.fault(
                        source,
                        title.line(),
                        "this looks like data, but the header is below it, on line " + row.line()
                                + ". Move the header above all the data, or delete this line.");
            }
        }
        if (!broad.isEmpty()) {
            warnings.add(Places.line(source, row.line()) + " was taken as the header, and the lines above it were"
                    + " skipped. If they hold data, move the header above them.");
        }
    }

    /** Returns whether a row has numbers, and has them where the first row of data does. */
    private boolean isLikeData(Row title) {
        Row first = data.isEmpty() ? title : data.getFirst();
        return title.filled().anyMatch(i -> Cells.isValue(title.cell(i)))
                && title.filled()
                        .allMatch(i -> Cells.isMissing(title.cell(i))
                                || Cells.isMissing(first.cell(i))
                                || Cells.isValue(title.cell(i)) == Cells.isValue(first.cell(i)));
    }

    private int commonWidth() {
        int[] widths = data.stream().mapToInt(Row::width).distinct().toArray();
        return widths.length == 1 ? widths[0] : row.width();
    }

    /**
     * R's write.table gives row names no heading. It quotes them by default, and otherwise they are usually 1, 2, 3.
     */
    private boolean hasRowNames() {
        if (data.stream().allMatch(each -> each.cell(row.width()).isEmpty())) {
            return false;
        }
        if (row.opensWithQuote() && data.stream().allMatch(Row::opensWithQuote)) {
            return data.stream().map(each -> each.cell(0).toString()).distinct().count() == data.size();
        }
        boolean isNumbered = data.size() > 1
                && IntStream.range(0, data.size())
                        .allMatch(i -> Integer.toString(i + 1)
                                .contentEquals(data.get(i).cell(0)));
        if (isNumbered) {
            warnings.add(Places.line(source, row.line()) + ": the header is one field short, so the first column was"
                    + " taken as R's row names. If it is another that lacks a heading, give it one.");
        }
        return isNumbered;
    }
}
