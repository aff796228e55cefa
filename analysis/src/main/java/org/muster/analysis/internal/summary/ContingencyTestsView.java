package org.muster.analysis.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.summary.HistoryGroup.Row;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.classic.ChiSquare;
import org.muster.models.classic.ContingencyTable;
import org.muster.models.classic.HistorySummary;
import org.muster.models.internal.capture.family.CaptureFamily;

/** The contingency tests: by occasion, summed by component and by group, and in words. */
final class ContingencyTestsView implements ResultView {
    private static final double SMALLEST_P_SHOWN = 0.001;

    private record Total(String test, ChiSquare result) {}

    private final List<Row<ContingencyTable>> tests;
    private final List<Row<Total>> totals = new ArrayList<>();
    private final ChiSquare overall;
    private final List<String> verdict;

    ContingencyTestsView(CaptureFamily family, List<HistoryGroup> groups) {
        // A sum without one of the groups would pass for a test of them all.
        boolean isEven =
                groups.stream().allMatch(group -> group.summary().unevenEffort().isEmpty());
        tests = isEven ? HistoryGroup.rows(groups, HistorySummary::tests) : List.of();
        List<ContingencyTable> all = tests.stream().map(Row::item).toList();
        overall = ChiSquare.sum(all);
        if (!all.isEmpty()) {
            if (groups.size() > 1) {
                totals.addAll(HistoryGroup.rows(groups, summary -> totals(summary.tests())));
            }
            totals(all).forEach(total -> totals.add(new Row<>("", total)));
        }
        verdict = new ContingencyVerdict(family, groups, all).sentences();
    }

    private static List<Total> totals(List<ContingencyTable> tests) {
        List<Total> totals = new ArrayList<>();
        tests.stream()
                .map(ContingencyTable::component)
                .distinct()
                .forEach(component -> totals.add(new Total(
                        component.label(),
                        ChiSquare.sum(tests.stream()
                                .filter(test -> test.component() == component)
                                .toList()))));
        ChiSquare sum = ChiSquare.sum(tests);
        totals.add(new Total("all", new ChiSquare(sum.statistic(), sum.degreesOfFreedom(), OptionalDouble.empty())));
        return totals;
    }

    @Override
    public List<String> text() {
        if (overall.degreesOfFreedom() == 0) {
            return verdict;
        }
        boolean hasGroups = totals.stream().anyMatch(row -> !row.group().isEmpty());
        var byOccasion = new TextTable<>(tests.stream()
                        .filter(row -> row.item().result().degreesOfFreedom() > 0)
                        .toList())
                .words("Group", Row::group)
                .words("Test", row -> row.item().component().label())
                .numbers("Occasion", row -> Integer.toString(row.item().occasion()));
        var summed = new TextTable<>(totals)
                .words("Group", row -> hasGroups && row.group().isEmpty() ? "(all)" : row.group())
                .words("Summed", row -> row.item().test);
        return ResultView.sections(List.of(
                withResults(byOccasion, ContingencyTable::result)
                        .words("Method", row -> row.item().isExact() ? "Fisher" : "")
                        .lines(),
                withResults(summed, Total::result)
                        .numbers("p of z", row -> shownP(row.item().result.signedPValue()))
                        .numbers("c-hat", row -> shown(row.item().result.overdispersion()))
                        .lines(),
                verdict));
    }

    private static <T> TextTable<Row<T>> withResults(TextTable<Row<T>> table, Function<T, ChiSquare> result) {
        return table.numbers(
                        "Chi-square",
                        row -> Numerals.fixed(result.apply(row.item()).statistic(), 2))
                .numbers("df", row -> Integer.toString(result.apply(row.item()).degreesOfFreedom()))
                .numbers("p", row -> shownP(result.apply(row.item()).pValue()))
                .numbers("z", row -> shown(result.apply(row.item()).signed()));
    }

    private static <T> OutputTable<Row<T>> withResults(OutputTable<Row<T>> table, Function<T, ChiSquare> result) {
        return table.column(
                        "chiSquare", row -> Value.of(result.apply(row.item()).statistic()))
                .column("df", row -> Value.of(result.apply(row.item()).degreesOfFreedom()))
                .column("p", row -> Value.of(result.apply(row.item()).pValue()))
                .column("z", row -> Value.of(result.apply(row.item()).signed()));
    }

    private static String shown(OptionalDouble number) {
        return number.isEmpty() ? "" : Numerals.fixed(number.getAsDouble(), 2);
    }

    private static String shownP(OptionalDouble p) {
        if (p.isEmpty()) {
            return "";
        }
        return p.getAsDouble() < SMALLEST_P_SHOWN ? "<" + SMALLEST_P_SHOWN : Numerals.fixed(p.getAsDouble(), 3);
    }

    private OutputTable<Row<ContingencyTable>> byOccasion() {
        var table = HistoryGroup.table(tests)
                .column("test", row -> Value.of(row.item().component().label()))
                .column("occasion", row -> Value.of(row.item().occasion()));
        return withResults(table, ContingencyTable::result)
                .column("exact", row -> Value.of(row.item().isExact()));
    }

    private OutputTable<Row<Total>> summed() {
        return withResults(HistoryGroup.table(totals).column("test", row -> Value.of(row.item().test)), Total::result)
                .column("pOfZ", row -> Value.of(row.item().result.signedPValue()))
                .column("cHat", row -> Value.of(row.item().result.overdispersion()));
    }

    private static Value cells(ContingencyTable test) {
        return new Value.Items(test.cells().stream()
                .<Value>map(
                        row -> new Value.Items(row.stream().map(Value::plain).toList()))
                .toList());
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE
                .with(
                        "tests",
                        byOccasion().column("table", row -> cells(row.item())).asList())
                .with("testTotals", summed().asList())
                .with("cHat", Value.of(overall.overdispersion()))
                .with("verdict", Value.of(verdict));
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv("tests.csv", byOccasion()), OutputFile.csv("test-totals.csv", summed()));
    }
}
