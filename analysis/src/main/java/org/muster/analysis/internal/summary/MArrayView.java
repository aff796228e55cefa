package org.muster.analysis.internal.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultPart;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.classic.Cohort;
import org.muster.models.classic.Encounter;
import org.muster.models.classic.HistorySummary;
import org.muster.models.internal.spec.Keyword;

/** The m-array: as a triangle for people, and with a row for each cell for programs. */
final class MArrayView {
    private static final int MOST_COLUMNS = 60;

    /** Captures come first, as in the published arrays. */
    private static final Comparator<Encounter> BY_KIND =
            Comparator.comparing(Encounter::kind).thenComparing(Comparator.naturalOrder());

    /** Some of a cohort, with their next encounter unless they had none. */
    private record Cell(
            String group, Encounter release, @Nullable Encounter next, double animals) {}

    private MArrayView() {}

    /** Takes the groups of a column, or the whole file as one if there is no column. */
    static ResultView of(@Nullable String by, Map<String, HistorySummary> groups) {
        List<List<String>> triangles = new ArrayList<>();
        List<Cell> cells = new ArrayList<>();
        groups.forEach((label, group) -> {
            triangles.add(triangle("m-array" + (by == null ? "" : ", " + by + " = " + label) + ": ", group));
            for (Cohort cohort : group.mArray()) {
                cohort.next().forEach((next, animals) -> cells.add(new Cell(label, cohort.release(), next, animals)));
                cells.add(new Cell(label, cohort.release(), null, cohort.neverMetAgain()));
            }
        });
        var table = new OutputTable<>(cells)
                .column("group", cell -> Value.unlessEmpty(cell.group))
                .column("occasion", cell -> Value.of(cell.release.occasion()))
                .column("kind", cell -> Value.of(Keyword.of(cell.release.kind())))
                .column("stratum", cell -> Value.unlessEmpty(cell.release.stratum()))
                .column("nextOccasion", cell -> cell.next == null ? Value.ABSENT : Value.of(cell.next.occasion()))
                .column("nextKind", cell -> Value.of(cell.next == null ? "never" : Keyword.of(cell.next.kind())))
                .column("nextStratum", cell -> Value.unlessEmpty(cell.next == null ? "" : cell.next.stratum()))
                .column("animals", cell -> Value.plain(cell.animals));
        return new ResultPart(() -> ResultView.sections(triangles)).list("mArray", "m-array.csv", () -> table);
    }

    private static List<String> triangle(String title, HistorySummary group) {
        List<Cohort> cohorts = new ArrayList<>(group.mArray());
        cohorts.sort(Comparator.comparing(Cohort::release, BY_KIND));
        List<Encounter> columns = columns(cohorts, group.occasions());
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
            Function<Cohort, String> animals =
                    cohort -> Numerals.plain(cohort.next().getOrDefault(column, 0.0));
            table.numbers(name(column), cohort -> canFollow(cohort.release(), column) ? animals.apply(cohort) : "");
        }
        table.numbers("Never", cohort -> Numerals.plain(cohort.neverMetAgain()));
        List<String> lines = new ArrayList<>(table.lines());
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
        boolean endsInInterval = release.kind() == Encounter.Kind.CAPTURE && next.kind() != Encounter.Kind.CAPTURE;
        return next.occasion() > release.occasion() || (next.occasion() == release.occasion() && endsInInterval);
    }

    private static String name(Encounter encounter) {
        return switch (encounter.kind()) {
            case CAPTURE -> encounter.occasion() + (encounter.stratum().isEmpty() ? "" : ":" + encounter.stratum());
            case RESIGHTING -> "seen " + encounter.occasion();
            case RECOVERY -> "dead " + encounter.occasion();
            case REMOVAL -> "removed " + encounter.occasion();
        };
    }
}
