package org.muster.analysis.internal.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.summary.HistoryGroup.Row;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.classic.Cohort;
import org.muster.models.classic.Encounter;
import org.muster.models.classic.HistorySummary;
import org.muster.models.internal.spec.Keyword;

/** The m-array: as a triangle for people, and with a row for each cell for programs. */
record MArrayView(List<HistoryGroup> groups) implements ResultView {
    private static final int MOST_COLUMNS = 60;

    /** Captures come first, as in the published arrays. */
    private static final Comparator<Encounter> BY_KIND =
            Comparator.comparing(Encounter::kind).thenComparing(Comparator.naturalOrder());

    /** Some of a cohort, with their next encounter unless they had none. */
    private record Cell(Encounter release, Optional<Encounter> next, double animals) {}

    @Override
    public List<String> text() {
        return ResultView.sections(groups.stream().map(MArrayView::triangle).toList());
    }

    private static List<String> triangle(HistoryGroup group) {
        List<Cohort> cohorts = group.summary().mArray().stream()
                .sorted(Comparator.comparing(Cohort::release, BY_KIND))
                .toList();
        List<Encounter> columns = columns(cohorts, group.summary().occasions());
        String title = "m-array" + group.inTitle() + ": ";
        if (cohorts.isEmpty()) {
            return List.of(title + "no animal was released before the study ended.");
        }
        if (columns.size() > MOST_COLUMNS) {
            return List.of(title + "its " + columns.size() + " columns are too many to print. Use ‹out› or ‹json›.");
        }
        var table = new TextTable<>(cohorts)
                .words("Release", cohort -> name(cohort.release()))
                .numbers("Animals", cohort -> Numerals.plain(cohort.released()));
        for (Encounter column : columns) {
            table.numbers(
                    name(column),
                    cohort -> canFollow(cohort.release(), column)
                            ? Numerals.plain(cohort.next().getOrDefault(column, 0.0))
                            : "");
        }
        List<String> lines = new ArrayList<>(table.numbers("Never", cohort -> Numerals.plain(cohort.neverMetAgain()))
                .lines());
        lines.addFirst(title + "each release by its next encounter");
        return lines;
    }

    /** Returns every occasion of each kind and stratum in which any animal was met again. */
    private static List<Encounter> columns(List<Cohort> cohorts, int occasions) {
        return cohorts.stream()
                .flatMap(cohort -> cohort.next().keySet().stream())
                .map(met -> new Encounter(met.kind() == Encounter.Kind.CAPTURE ? 2 : 1, met.kind(), met.stratum()))
                .distinct()
                .flatMap(first -> IntStream.rangeClosed(first.occasion(), occasions)
                        .mapToObj(occasion -> new Encounter(occasion, first.kind(), first.stratum())))
                .sorted(BY_KIND)
                .toList();
    }

    private static boolean canFollow(Encounter release, Encounter next) {
        return next.occasion() > release.occasion()
                || (next.occasion() == release.occasion()
                        && release.kind() == Encounter.Kind.CAPTURE
                        && next.kind() != Encounter.Kind.CAPTURE);
    }

    private static String name(Encounter encounter) {
        return switch (encounter.kind()) {
            case CAPTURE -> encounter.occasion() + (encounter.stratum().isEmpty() ? "" : ":" + encounter.stratum());
            case RESIGHTING -> "seen " + encounter.occasion();
            case RECOVERY -> "dead " + encounter.occasion();
            case REMOVAL -> "removed " + encounter.occasion();
        };
    }

    private static List<Cell> cells(HistorySummary summary) {
        List<Cell> cells = new ArrayList<>();
        for (Cohort cohort : summary.mArray()) {
            cohort.next().forEach((next, animals) -> cells.add(new Cell(cohort.release(), Optional.of(next), animals)));
            cells.add(new Cell(cohort.release(), Optional.empty(), cohort.neverMetAgain()));
        }
        return cells;
    }

    private OutputTable<Row<Cell>> table() {
        return HistoryGroup.table(HistoryGroup.rows(groups, MArrayView::cells))
                .column("occasion", row -> Value.of(row.item().release.occasion()))
                .column("kind", row -> Value.of(Keyword.of(row.item().release.kind())))
                .column("stratum", row -> Value.unlessEmpty(row.item().release.stratum()))
                .column(
                        "nextOccasion",
                        row -> row.item()
                                .next
                                .map(met -> Value.of(met.occasion()))
                                .orElse(Value.ABSENT))
                .column(
                        "nextKind",
                        row -> Value.of(row.item()
                                .next
                                .map(met -> Keyword.of(met.kind()))
                                .orElse("never")))
                .column(
                        "nextStratum",
                        row -> Value.unlessEmpty(
                                row.item().next.map(Encounter::stratum).orElse("")))
                .column("animals", row -> Value.plain(row.item().animals));
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE.with("mArray", table().asList());
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv("m-array.csv", table()));
    }
}
