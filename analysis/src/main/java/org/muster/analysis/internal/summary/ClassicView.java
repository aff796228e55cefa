package org.muster.analysis.internal.summary;

import java.util.List;
import java.util.OptionalDouble;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.output.ResultPart;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.classic.ClassicEstimate;
import org.muster.models.classic.ClassicResult;
import org.muster.models.classic.Estimator;
import org.muster.models.internal.spec.Keyword;

/** The estimates of one classic estimator. */
public final class ClassicView {
    public static final String FILE = "estimates.csv";

    private ClassicView() {}

    /** Takes the data as the user named them, and the warnings of their reader. */
    static ResultView of(Estimator estimator, String source, ClassicResult result, List<String> ofReading) {
        boolean isCorrected = estimator == Estimator.CORRECTED_JOLLY_SEBER;
        String name = Keyword.of(isCorrected ? Estimator.JOLLY_SEBER : estimator);
        String title = name + (isCorrected ? ", corrected for bias" : "");
        List<String> head = List.of(Overview.line("Data", source), Overview.line("Estimator", title));
        var view = new ResultPart(() -> ResultView.sections(List.of(head, text(result.estimates()), result.notes())))
                .field("estimator", () -> Value.of(name))
                .field("biasCorrected", () -> Value.of(isCorrected));
        for (ClassicEstimate row : result.estimates()) {
            view.field(row.parameter(), () -> json(row.parameter(), result.estimates()));
        }
        var table = withFigures(
                new OutputTable<>(result.estimates()).column("parameter", row -> Value.of(row.parameter())));
        return view.field("notes", () -> Value.messages(result.notes()))
                .field("warnings", () -> Value.messages(view.warnings()))
                .file(FILE, () -> table)
                .warn(ofReading)
                .warn(result.warnings());
    }

    private static List<String> text(List<ClassicEstimate> estimates) {
        return new TextTable<>(estimates)
                .words("Parameter", ClassicEstimate::parameter)
                .numbers("Occasion", row -> occasion(row) instanceof Value.Whole(long at) ? Long.toString(at) : "")
                .numbers("Estimate", row -> show(row, row.estimate(), "none"))
                .numbers("SE", row -> show(row, row.standardError(), ""))
                .intervals("95% interval", row -> show(row, row.lower(), ""), ClassicView::upper)
                .lines();
    }

    private static String upper(ClassicEstimate row) {
        return show(row, row.upper(), row.lower().isPresent() ? "infinity" : "");
    }

    /** Students check these against a hand calculation, so a size keeps one decimal however uncertain it is. */
    private static String show(ClassicEstimate row, OptionalDouble number, String otherwise) {
        boolean isSmall = Math.abs(row.estimate().orElse(Double.NaN)) < 10;
        return number.isPresent() ? Numerals.fixed(number.getAsDouble(), isSmall ? 3 : 1) : otherwise;
    }

    /** Returns a parameter's figures, by occasion if it has any. */
    private static Value json(String parameter, List<ClassicEstimate> all) {
        List<ClassicEstimate> rows =
                all.stream().filter(row -> row.parameter().equals(parameter)).toList();
        var byOccasion = (Value.Fields) withFigures(new OutputTable<>(rows)).byFirstColumn();
        return rows.getFirst().occasion().isPresent() ? byOccasion : byOccasion.get("");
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
}
