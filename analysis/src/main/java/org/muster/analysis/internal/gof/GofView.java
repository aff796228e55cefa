package org.muster.analysis.internal.gof;

import static org.muster.analysis.internal.text.Numerals.fixed;
import static org.muster.analysis.internal.text.Numerals.significant;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.muster.analysis.FitCheck;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.output.AbstractResult;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.replicates.Replicate;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.Discrepancy;
import org.muster.models.PredictiveCheck;

/** A check of a fit or a posterior. */
public final class GofView extends AbstractResult implements FitCheck {
    private static final String VALUES_FILE = "gof.csv";

    /** The names of its files. */
    public static final List<String> FILES = List.of(SavedCheck.FILE, VALUES_FILE);

    private static final Pattern LINE = Pattern.compile("\\S.{0,78}(?= |$)");

    private record Row(DiscrepancyStatistic statistic, ReferenceDistribution values) {}

    private final SavedResult result;
    private final DescribedModel built;
    private final GoodnessOfFit check;

    public GofView(SavedResult result, DescribedModel built, GoodnessOfFit check) {
        super(built.files().all());
        List.of(result.warnings(), built.warnings(), GoodnessOfFit.caveats(result), check.warnings())
                .forEach(this::warn);
        this.result = result;
        this.built = built;
        this.check = check;
    }

    public GoodnessOfFit check() {
        return check;
    }

    /** Returns whether this is a check of that very result. */
    public boolean isOf(SavedResult other) {
        return SavedCheck.header(result, check).equals(SavedCheck.header(other, check));
    }

    @Override
    public OptionalDouble pValue(Statistic statistic) {
        return check.of(DiscrepancyStatistic.valueOf(statistic.name())).pValue();
    }

    @Override
    public OptionalDouble cHat(Statistic statistic) {
        return check.of(DiscrepancyStatistic.valueOf(statistic.name())).cHat();
    }

    @Override
    public List<String> verdict() {
        return check.verdict();
    }

    private List<Row> rows() {
        return Stream.of(DiscrepancyStatistic.values())
                .map(statistic -> new Row(statistic, check.of(statistic)))
                .toList();
    }

    @Override
    public List<String> text() {
        String method = check.isPosterior()
                ? "posterior predictive: data simulated at draws of the posterior"
                : "parametric bootstrap: data simulated from the fit, and refitted";
        String tally = check.attempted() + ", with seed " + check.seed() + "; "
                + check.replicates().failuresText();
        Overview head = built.overview().withLine("Check", method).withLine("Replicates", tally);
        List<List<String>> sections = new ArrayList<>(List.of(head.text(), table()));
        for (String paragraph : check.verdict()) {
            sections.add(
                    LINE.matcher(paragraph).results().map(MatchResult::group).toList());
        }
        return ResultView.sections(sections);
    }

    private List<String> table() {
        return new TextTable<>(rows())
                .words("Statistic", row -> row.statistic.title())
                .numbers(check.isPosterior() ? "Observed mean" : "Observed", row -> shown(row.values.observedMean()))
                .numbers("Simulated mean", row -> shown(row.values.simulatedMean()))
                .intervals(
                        "95% of simulated",
                        row -> shown(row.values.quantile(2.5)), row -> shown(row.values.quantile(97.5)))
                .numbers("p-value", row -> shown(row.values.pValue(), 3))
                .numbers("c-hat", row -> shown(row.values.cHat(), 2))
                .lines();
    }

    private static String shown(double number) {
        return Double.isNaN(number) ? "" : number < 1e7 ? fixed(number, 2) : significant(number);
    }

    private static String shown(OptionalDouble number, int decimals) {
        return number.isPresent() ? fixed(number.getAsDouble(), decimals) : "";
    }

    @Override
    public Value.Fields json() {
        var statistics = new OutputTable<>(rows())
                .column("statistic", row -> Value.of(row.statistic.key()))
                .column("observed", row -> Value.of(row.values.observedMean()))
                .column("mean", row -> Value.of(row.values.simulatedMean()))
                .column("q2.5", row -> Value.of(row.values.quantile(2.5)))
                .column("q50", row -> Value.of(row.values.quantile(50)))
                .column("q97.5", row -> Value.of(row.values.quantile(97.5)))
                .column("pValue", row -> Value.of(row.values.pValue()))
                .column("cHat", row -> Value.of(row.values.cHat()));
        return SavedCheck.header(result, check)
                .with("attempted", Value.of(check.attempted()))
                .with("succeeded", Value.of(check.succeeded()))
                .with("failures", check.replicates().failuresJson())
                .with("statistics", statistics.byFirstColumn())
                .with("cHat", Value.of(check.of(GofVerdict.TEST).cHat()))
                .with("warnings", Value.messages(warnings()))
                .with(SavedCheck.values(check));
    }

    @Override
    public List<OutputFile> files() {
        var values = new OutputTable<>(check.replicates().all().stream()
                        .flatMap(replicate -> Stream.of(DiscrepancyStatistic.values())
                                .map(statistic -> Map.entry(replicate, statistic)))
                        .toList())
                .column("replicate", row -> Value.of(row.getKey().index() + 1L))
                .column("seed", row -> Value.of(row.getKey().seed()))
                .column("status", row -> Value.of(row.getKey().status()))
                .column("statistic", row -> Value.of(row.getValue().key()))
                .column("observed", row -> cell(row.getKey(), row.getValue(), PredictiveCheck::observed))
                .column("simulated", row -> cell(row.getKey(), row.getValue(), PredictiveCheck::simulated));
        return List.of(OutputFile.json(SavedCheck.FILE, json()), OutputFile.csv(VALUES_FILE, values));
    }

    private static Value cell(
            Replicate<PredictiveCheck> replicate,
            DiscrepancyStatistic statistic,
            Function<PredictiveCheck, Discrepancy> side) {
        return replicate
                .result()
                .map(side)
                .map(known -> Value.of(statistic.of(known)))
                .orElse(Value.ABSENT);
    }

    @Override
    public boolean converged() {
        return result.converged() && check.succeeded() > 0;
    }
}
