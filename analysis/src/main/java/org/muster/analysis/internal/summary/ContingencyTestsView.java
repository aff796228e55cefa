package org.muster.analysis.internal.summary;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultPart;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.classic.ChiSquare;
import org.muster.models.classic.ContingencyTable;
import org.muster.models.classic.HistorySummary;
import org.muster.models.internal.capture.family.CaptureFamily;

/** The contingency tests: by occasion, summed by component and by group, and in words. */
final class ContingencyTestsView {
    private static final double SMALLEST_P_SHOWN = 0.001;

    /** The result of one table, or of a sum that starts with it. The group is empty if it is for them all. */
    private record Row(String group, String test, ChiSquare result, ContingencyTable table) {}

    private final List<Row> tests = new ArrayList<>();
    private final List<Row> totals = new ArrayList<>();

    static ResultView of(CaptureFamily family, Map<String, HistorySummary> groups) {
        var view = new ContingencyTestsView();
        // A sum without one of the groups would pass for a test of them all.
        if (groups.values().stream().allMatch(group -> group.unevenEffort().isEmpty())) {
            groups.forEach((label, group) -> view.addGroup(label, group.tests(), groups.size() > 1));
        }
        List<ContingencyTable> all = view.tests.stream().map(Row::table).toList();
        view.addTotals("", all);
        ChiSquare overall = ChiSquare.sum(all);
        List<String> verdict = new ContingencyVerdict(family, List.copyOf(groups.values()), all).sentences();
        var withCells = view.byOccasion().column("table", row -> cells(row.table));
        return new ResultPart(() -> overall.degreesOfFreedom() == 0 ? verdict : view.text(verdict))
                .field("tests", withCells::asList)
                .file("tests.csv", view::byOccasion)
                .list("testTotals", "test-totals.csv", view::summed)
                .field("cHat", () -> Value.of(overall.overdispersion()))
                .field("verdict", () -> Value.messages(verdict));
    }

    private void addGroup(String group, List<ContingencyTable> tables, boolean hasOthers) {
        tables.forEach(table -> tests.add(new Row(group, table.component().label(), table.result(), table)));
        if (hasOthers) {
            addTotals(group, tables);
        }
    }

    private void addTotals(String group, List<ContingencyTable> tables) {
        tables.stream()
                .collect(groupingBy(ContingencyTable::component, TreeMap::new, toList()))
                .forEach((component, own) ->
                        totals.add(new Row(group, component.label(), ChiSquare.sum(own), own.getFirst())));
        if (!tables.isEmpty()) {
            ChiSquare sum = ChiSquare.sum(tables);
            var unsigned = new ChiSquare(sum.statistic(), sum.degreesOfFreedom(), OptionalDouble.empty());
            totals.add(new Row(group, "all", unsigned, tables.getFirst()));
        }
    }

    private List<String> text(List<String> verdict) {
        boolean hasGroups = totals.stream().anyMatch(row -> !row.group.isEmpty());
        List<Row> tested =
                tests.stream().filter(row -> row.result.degreesOfFreedom() > 0).toList();
        var byOccasion = new TextTable<>(tested)
                .words("Group", Row::group)
                .words("Test", Row::test)
                .wholes("Occasion", row -> row.table.occasion());
        withResults(byOccasion).words("Method", row -> row.table.isExact() ? "Fisher" : "");
        var summed = new TextTable<>(totals)
                .words("Group", row -> hasGroups && row.group.isEmpty() ? "(all)" : row.group)
                .words("Summed", Row::test);
        withResults(summed)
                .numbers("p of z", row -> shownP(row.result.signedPValue()))
                .numbers("c-hat", row -> shown(row.result.overdispersion(), 2));
        return ResultView.sections(List.of(byOccasion.lines(), summed.lines(), verdict));
    }

    private static TextTable<Row> withResults(TextTable<Row> table) {
        return table.numbers("Chi-square", row -> Numerals.fixed(row.result.statistic(), 2))
                .wholes("df", row -> row.result.degreesOfFreedom())
                .numbers("p", row -> shownP(row.result.pValue()))
                .numbers("z", row -> shown(row.result.signed(), 2));
    }

    private static OutputTable<Row> withResults(OutputTable<Row> table) {
        return table.column("chiSquare", row -> Value.of(row.result.statistic()))
                .column("df", row -> Value.of(row.result.degreesOfFreedom()))
                .column("p", row -> Value.of(row.result.pValue()))
                .column("z", row -> Value.of(row.result.signed()));
    }

    private static String shown(OptionalDouble number, int decimals) {
        return number.isEmpty() ? "" : Numerals.fixed(number.getAsDouble(), decimals);
    }

    private static String shownP(OptionalDouble p) {
        return p.orElse(1) < SMALLEST_P_SHOWN ? "<" + SMALLEST_P_SHOWN : shown(p, 3);
    }

    private static OutputTable<Row> named(List<Row> rows) {
        return new OutputTable<>(rows)
                .column("group", row -> Value.unlessEmpty(row.group))
                .column("test", row -> Value.of(row.test));
    }

    private OutputTable<Row> byOccasion() {
        return withResults(named(tests).column("occasion", row -> Value.of(row.table.occasion())))
                .column("exact", row -> Value.of(row.table.isExact()));
    }

    private OutputTable<Row> summed() {
        return withResults(named(totals))
                .column("pOfZ", row -> Value.of(row.result.signedPValue()))
                .column("cHat", row -> Value.of(row.result.overdispersion()));
    }

    private static Value cells(ContingencyTable test) {
        Function<List<Double>, Value> items =
                row -> new Value.Items(row.stream().map(Value::plain).toList());
        return new Value.Items(test.cells().stream().map(items).toList());
    }
}
