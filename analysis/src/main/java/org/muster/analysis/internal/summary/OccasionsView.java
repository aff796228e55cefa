package org.muster.analysis.internal.summary;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.summary.HistoryGroup.Row;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.classic.HistorySummary;
import org.muster.models.classic.OccasionCounts;
import org.muster.models.internal.capture.family.CaptureFamily;

/** The statistics of each occasion. */
record OccasionsView(CaptureFamily family, List<HistoryGroup> groups) implements ResultView {
    private record Column(String key, String heading, ToDoubleFunction<OccasionCounts> value) {}

    private static final List<Column> OF_CAPTURES = List.of(
            new Column("caught", "Caught n", OccasionCounts::caught),
            new Column("marked", "Marked m", OccasionCounts::marked),
            new Column("unmarked", "New u", OccasionCounts::unmarked),
            new Column("released", "Released R", OccasionCounts::released),
            new Column("metAgain", "Met again r", OccasionCounts::metAgain),
            new Column("missed", "Missed z", OccasionCounts::missed));
    private static final List<Column> OF_RELEASES = OF_CAPTURES.subList(3, 6);
    private static final List<Column> OF_RESIGHTINGS = List.of(
            new Column("resighted", "Seen", OccasionCounts::resighted),
            new Column("resightedMetAgain", "Seen, met again", OccasionCounts::resightedMetAgain));
    private static final List<Column> OF_RECOVERIES =
            List.of(new Column("foundDead", "Dead", OccasionCounts::foundDead));
    private static final List<Column> OF_FATES = List.of(
            new Column("atRisk", "At risk", OccasionCounts::released),
            new Column("deaths", "Deaths", OccasionCounts::foundDead));

    private List<Column> columns() {
        Stream<List<Column>> parts = switch (family.protocol()) {
            case KNOWN_FATES -> Stream.of(OF_FATES);
            case RECAPTURES_AND_RESIGHTINGS -> Stream.of(OF_CAPTURES, OF_RESIGHTINGS, OF_RECOVERIES);
            case RECAPTURES_AND_RECOVERIES -> Stream.of(OF_CAPTURES, OF_RECOVERIES);
            case RECOVERIES -> Stream.of(OF_RELEASES, OF_RECOVERIES);
            case RESIGHTINGS -> Stream.of(OF_RELEASES, OF_RESIGHTINGS, OF_RECOVERIES);
            case CAPTURES, STRATA, UNCERTAIN_STRATA -> Stream.of(OF_CAPTURES);
        };
        return parts.flatMap(List::stream).toList();
    }

    private List<Row<OccasionCounts>> rows() {
        return HistoryGroup.rows(groups, HistorySummary::byOccasion);
    }

    private boolean hasRemovals() {
        return groups.stream()
                .flatMap(group -> group.summary().removed().stream())
                .anyMatch(animals -> animals > 0);
    }

    private double removed(Row<OccasionCounts> row) {
        return groups.stream()
                .filter(group -> group.label().equals(row.group()))
                .mapToDouble(group -> group.summary().removed().get(row.item().occasion() - 1))
                .sum();
    }

    @Override
    public List<String> text() {
        var table = new TextTable<>(rows())
                .words("Group", Row::group)
                .numbers("Occasion", row -> Integer.toString(row.item().occasion()));
        for (Column column : columns()) {
            table.numbers(column.heading, row -> Numerals.plain(column.value.applyAsDouble(row.item())));
        }
        if (hasRemovals()) {
            table.numbers("Dead, by removal", row -> Numerals.plain(removed(row)));
        }
        return table.lines();
    }

    private OutputTable<Row<OccasionCounts>> table() {
        var table = HistoryGroup.table(rows())
                .column("occasion", row -> Value.of(row.item().occasion()));
        for (Column column : columns()) {
            table.column(column.key, row -> Value.plain(column.value.applyAsDouble(row.item())));
        }
        if (hasRemovals()) {
            table.column("removed", row -> Value.plain(removed(row)));
        }
        return table;
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE.with("occasions", table().asList());
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv("occasions.csv", table()));
    }
}
