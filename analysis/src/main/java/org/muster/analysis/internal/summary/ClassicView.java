package org.muster.analysis.internal.summary;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.classic.ClassicEstimate;
import org.muster.models.classic.ClassicResult;

/**
 * The estimates of one classic estimator.
 *
 * @param source the data, as the user named them
 * @param ofReading the warnings of the file's reader
 */
public record ClassicView(
        String estimator, boolean isCorrected, String source, ClassicResult result, List<String> ofReading)
        implements ResultView {
    public static final String FILE = "estimates.csv";

    @Override
    public List<String> text() {
        List<String> head = List.of(
                Overview.line("Data", source),
                Overview.line("Estimator", estimator + (isCorrected ? ", corrected for bias" : "")));
        TextTable<ClassicEstimate> table = new TextTable<>(result.estimates())
                .words("Parameter", ClassicEstimate::parameter)
                .numbers(
                        "Occasion",
                        row -> row.occasion().isPresent() ? "" + row.occasion().getAsInt() : "")
                .numbers("Estimate", row -> show(row, row.estimate(), "none"))
                .numbers("SE", row -> show(row, row.standardError(), ""))
                .intervals("95% interval", row -> show(row, row.lower(), ""), ClassicView::upper);
        return ResultView.sections(List.of(head, table.lines(), result.notes()));
    }

    private static String upper(ClassicEstimate row) {
        return show(row, row.upper(), row.lower().isPresent() ? "infinity" : "");
    }

    /** Students check these against a hand calculation, so a size keeps one decimal however uncertain it is. */
    private static String show(ClassicEstimate row, OptionalDouble number, String otherwise) {
        boolean isSmall = Math.abs(row.estimate().orElse(Double.NaN)) < 10;
        return number.isPresent() ? Numerals.fixed(number.getAsDouble(), isSmall ? 3 : 1) : otherwise;
    }

    @Override
    public Value.Fields json() {
        var parameters = result.estimates().stream()
                .collect(groupingBy(ClassicEstimate::parameter, LinkedHashMap::new, toList()));
        return Value.Fields.NONE
                .with("estimator", Value.of(estimator))
                .with("biasCorrected", Value.of(isCorrected))
                .with(Value.object(parameters, ClassicView::json))
                .with("notes", Value.messages(result.notes()))
                .with("warnings", Value.messages(warnings()));
    }

    private static Value json(List<ClassicEstimate> rows) {
        var byOccasion = (Value.Fields) withFigures(new OutputTable<>(rows)).byFirstColumn();
        return rows.getFirst().occasion().isPresent() ? byOccasion : byOccasion.get("");
    }

    @Override
    public List<OutputFile> files() {
        var table = new OutputTable<>(result.estimates()).column("parameter", row -> Value.of(row.parameter()));
        return List.of(OutputFile.csv(FILE, withFigures(table)));
    }

    private static Value occasion(ClassicEstimate row) {
        return row.occasion().isPresent() ? Value.of(row.occasion().getAsInt()) : Value.ABSENT;
    }

    private static OutputTable<ClassicEstimate> withFigures(OutputTable<ClassicEstimate> table) {
        return table.column("occasion", ClassicView::occasion)
                .column("estimate", row -> Value.of(row.estimate()))
                .column("se", row -> Value.of(row.standardError()))
                .column("lower", row -> Value.of(row.lower()))
                .column("upper", row -> Value.of(row.upper()));
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(ofReading.stream(), result.warnings().stream()).toList();
    }
}
