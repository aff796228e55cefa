package org.muster.analysis.internal.predict;

import java.util.ArrayList;
import java.util.List;
import org.muster.analysis.Estimate;
import org.muster.analysis.internal.estimate.CoefficientEstimates;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.estimate.NamedEstimate;
import org.muster.analysis.internal.input.DataReader;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.saved.SavedFit;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.data.InputException;
import org.muster.models.nmix.NMixture;

/** The abundance that an N-mixture model expects in each period, summed over some sites. */
public final class ExpectedAbundanceView extends AbstractPrediction {
    public static final String FILE = "expected-abundance.csv";

    static final String KEY = "abundance";

    private record Row(int period, int sites, boolean isProjected, IntervalEstimate estimate) {}

    private final String sites;
    private final List<Row> rows;
    private final List<String> warnings;

    /** Takes the result's model of its own data, or of {@link OtherSites}. */
    public ExpectedAbundanceView(SavedResult result, DescribedModel built, boolean areOtherSites, int ahead) {
        super(result, built.files().all());
        sites = areOtherSites ? DataReader.shown(built.files().main()) : "those of the fit";
        if (!(built.model() instanceof NMixture model)) {
            throw new InputException(
                    "Expected abundance needs all the sites on one machine. Save the fit, and predict from that.");
        }
        CoefficientEstimates estimates = result.estimates();
        requireEstimates(model.coefficientNames(), estimates.names());
        rows = model.expectedAbundance(ahead).stream()
                .map(total -> new Row(
                        total.period(), total.sites(), total.period() > model.lastPeriod(), estimates.of(total)))
                .toList();
        warnings = new ArrayList<>(result.warnings());
        if (areOtherSites) {
            // The model's own warnings are about counts, which these sites need not have.
            built.warnings().stream()
                    .filter(warning -> !model.warnings().contains(warning))
                    .forEach(warnings::add);
        }
        int all = (int) new StoredValue(built.overview().json(), sites, "")
                .get("data")
                .get("sites")
                .number();
        rows.stream()
                .filter(row -> row.sites < all)
                .findFirst()
                .ifPresent(
                        row -> warnings.add(
                                "Not every period's total is of all " + Numerals.count(all, "site")
                                        + ": that of " + row.period + " is of " + row.sites
                                        + ". The others start later, or lack a"
                                        + " covariate or a level that the model needs. Compare totals only where the sites are the same."));
    }

    private void requireEstimates(List<String> needed, List<String> known) {
        if (!known.containsAll(needed)) {
            throw new InputException("These sites need "
                    + needed.stream()
                            .filter(name -> !known.contains(name))
                            .findFirst()
                            .orElseThrow() + ", of which "
                    + result.file()
                    + " has no estimate: that parameter was fixed, or played no part, in all its data.");
        }
        if (!known.subList(0, needed.size()).equals(needed)) {
            throw result.json().get(SavedFit.COEFFICIENTS).damaged("are not in the model's order");
        }
    }

    @Override
    public List<String> text() {
        List<String> head = headingText();
        head.add(Overview.line("Sites", sites));
        Excerpt<Row> excerpt = Excerpt.of(rows);
        TextTable<Row> table = new TextTable<>(excerpt.rows())
                .numbers("Period", row -> String.valueOf(row.period))
                .numbers("Sites", row -> String.valueOf(row.sites));
        List<String> lines = new ArrayList<>(List.of("Expected abundance, summed over the sites"));
        lines.addAll(IntervalEstimate.addInterval(IntervalEstimate.addValue(table, Row::estimate), Row::estimate)
                .words("", row -> row.isProjected ? "projected" : "")
                .lines());
        lines.addAll(excerpt.note(FILE));
        return ResultView.sections(List.of(
                head,
                lines,
                notes(),
                List.of(
                        "The intervals are of the mean, and leave out chance in births and deaths.",
                        "For abundance given the counts, use muster states.")));
    }

    /** A season that is frozen at winter would otherwise pass for a decline. */
    private List<String> notes() {
        return rows.stream().anyMatch(Row::isProjected)
                ? List.of(
                        "In a projection only the period advances: other covariates keep their last values.",
                        "To give future values, such as seasons, use ‹sites› with a row for each period.")
                : List.of();
    }

    private OutputTable<Row> table() {
        return IntervalEstimate.addTo(
                new OutputTable<>(rows)
                        .column("period", row -> Value.of(row.period))
                        .column("sites", row -> Value.of(row.sites))
                        .column("projected", row -> Value.of(row.isProjected)),
                Row::estimate);
    }

    @Override
    public Value.Fields json() {
        return headingJson()
                .with(KEY, table().asList())
                .with("notes", Value.messages(notes()))
                .with("warnings", Value.messages(warnings));
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv(FILE, table()));
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public List<Estimate> estimates() {
        return rows.stream()
                .<Estimate>map(row -> new NamedEstimate(KEY, "period = " + row.period, row.estimate))
                .toList();
    }
}
