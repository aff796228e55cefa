package org.muster.analysis.internal.states;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.muster.analysis.internal.estimate.CoefficientEstimates;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.estimate.SummaryColumns;
import org.muster.analysis.internal.estimate.ThinnedDraws;
import org.muster.analysis.internal.estimate.ThinnedDraws.Quantity;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultPart;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.capture.PopulationDraws;
import org.muster.models.capture.PopulationValue;

/** The numbers of animals that a capture model implies: a population's size, abundance and births. */
public final class PopulationTables {
    public static final String FILE = "population.csv";
    public static final String POSTERIOR_FILE = "posterior-" + FILE;

    /** Which of the numbers a row is about. */
    private record Label(String parameter, String population, OptionalDouble time, Optional<String> stratum) {}

    private record Row(Label label, IntervalEstimate estimate) {}

    private PopulationTables() {}

    public static ResultPart of(List<PopulationValue> values, CoefficientEstimates estimates) {
        List<Row> rows = new ArrayList<>();
        for (PopulationValue each : values) {
            var label = new Label(each.value().parameter(), each.population(), each.time(), each.stratum());
            rows.add(new Row(label, estimates.of(each.value())));
        }
        var table = IntervalEstimate.addTo(labelled(new OutputTable<>(rows), Row::label), Row::estimate);
        return new ResultPart(() -> text(rows, Row::label, text -> IntervalEstimate.addTo(text, Row::estimate), FILE))
                .list("population", FILE, () -> table);
    }

    public static ResultPart of(List<PopulationDraws> populations, ThinnedDraws draws) {
        List<Quantity<Label>> rows = populations.stream()
                .map(each -> draws.quantity(
                        new Label(each.quantity(), each.population(), each.time(), each.stratum()), each.values()::get))
                .toList();
        var table = SummaryColumns.addTo(labelled(new OutputTable<>(rows), Quantity::label), Quantity::summary);
        UnaryOperator<TextTable<Quantity<Label>>> figures =
                text -> SummaryColumns.addHeadcount(text, Quantity::summary);
        return new ResultPart(() -> text(rows, Quantity::label, figures, POSTERIOR_FILE))
                .list("population", POSTERIOR_FILE, () -> table)
                .file(ThinnedDraws.TOTALS_FILE, () -> draws.table(rows, PopulationTables::labelled));
    }

    private static <R> OutputTable<R> labelled(OutputTable<R> table, Function<R, Label> label) {
        return table.column("parameter", label.andThen(each -> Value.of(each.parameter)))
                .column("population", label.andThen(each -> Value.unlessEmpty(each.population)))
                .column("time", label.andThen(each -> Value.plain(each.time.orElse(Double.NaN))))
                .column("stratum", label.andThen(each -> Value.unlessEmpty(each.stratum.orElse(""))));
    }

    private static <R> List<String> text(
            List<R> rows, Function<R, Label> label, UnaryOperator<TextTable<R>> figures, String file) {
        Excerpt<R> excerpt = Excerpt.ofEach(rows, label.andThen(Label::parameter));
        List<Label> shown = excerpt.rows().stream().map(label).toList();
        String total = shown.stream().anyMatch(each -> each.stratum.isPresent()) ? "all" : "";
        String whole = shown.stream().anyMatch(each -> each.time.isPresent()) ? "super-population" : "N";
        UnaryOperator<TextTable<R>> labels = table -> table.words(
                        "Numbers of animals", label.andThen(each -> each.time.isPresent() ? each.parameter : whole))
                .words("Population", label.andThen(Label::population))
                .numbers(
                        "Time",
                        label.andThen(each -> each.time.isPresent() ? Numerals.plain(each.time.getAsDouble()) : ""))
                .words("Stratum", label.andThen(each -> each.stratum.orElse(total)));
        return excerpt.lines(table -> figures.apply(labels.apply(table)), file);
    }
}
