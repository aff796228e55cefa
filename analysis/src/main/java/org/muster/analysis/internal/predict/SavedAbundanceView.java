package org.muster.analysis.internal.predict;

import java.util.List;
import java.util.function.UnaryOperator;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.data.InputException;
import org.muster.models.internal.spec.ModelFamily.AbundanceKind;

/**
 * A Jolly-Seber model's abundance at each occasion, or a closed population's size, which its saved result already
 * holds.
 */
public final class SavedAbundanceView extends AbstractPrediction {
    private record Row(String population, double time, String stratum, IntervalEstimate estimate) {}

    private final AbundanceKind kind;
    private final List<Row> rows;

    private SavedAbundanceView(SavedResult result) {
        super(result, List.of());
        kind = result.family().abundance();
        rows = result.json().get("population").items().stream()
                .filter(row -> row.get("parameter").text().equals(isClosed() ? "N" : "abundance"))
                .map(row -> new Row(
                        label(row.get("population")),
                        isClosed() ? Double.NaN : row.get("time").number(),
                        label(row.get("stratum")),
                        result.estimate(row)))
                .toList();
    }

    /**
     * Returns a capture model's abundance.
     *
     * @throws InputException unless the model has one, and it is asked for only where and when it was studied
     */
    public static SavedAbundanceView of(SavedResult result, boolean isProjected, boolean isElsewhere) {
        if (result.family().abundance() == AbundanceKind.NONE) {
            throw new InputException(
                    result.model() + " is conditional on each animal's first capture, so it has no"
                            + " abundance. For its parameters, name a table of covariates after the fit. For abundance, fit js.");
        }
        if (isProjected) {
            throw new InputException(
                    result.model() + " cannot be projected, since entry is not modelled beyond the last occasion."
                            + " Leave out ‹ahead›.");
        }
        if (isElsewhere) {
            throw new InputException(
                    result.model() + " estimates only the populations that were studied. Leave out ‹sites›.");
        }
        return new SavedAbundanceView(result);
    }

    private boolean isClosed() {
        return kind == AbundanceKind.CLOSED;
    }

    private String heading() {
        return switch (kind) {
            case CLOSED -> "Population size";
            case BY_PRIMARY_PERIOD -> "Abundance in each primary period";
            default -> "Abundance at each occasion";
        };
    }

    private static String label(StoredValue cell) {
        return cell.isAbsent() ? "" : cell.text();
    }

    @Override
    public List<String> text() {
        Excerpt<Row> excerpt = Excerpt.ofEach(rows, Row::population);
        String total = rows.stream().allMatch(row -> row.stratum.isEmpty()) ? "" : "all";
        UnaryOperator<TextTable<Row>> labels = table -> table.words("Population", Row::population)
                .numbers("Time", row -> isClosed() ? "" : Numerals.plain(row.time))
                .words("Stratum", row -> row.stratum.isEmpty() ? total : row.stratum);
        List<String> lines = excerpt.lines(
                heading(),
                table -> IntervalEstimate.addTo(labels.apply(table), Row::estimate),
                ExpectedAbundanceView.FILE);
        return ResultView.sections(List.of(result.heading(), lines));
    }

    private OutputTable<Row> table() {
        return IntervalEstimate.addTo(
                new OutputTable<>(rows)
                        .column("population", row -> Value.unlessEmpty(row.population))
                        .column("time", row -> Value.plain(row.time))
                        .column("stratum", row -> Value.unlessEmpty(row.stratum)),
                Row::estimate);
    }

    @Override
    public Value.Fields json() {
        return headingJson()
                .with(ExpectedAbundanceView.KEY, table().asList())
                .with("warnings", Value.messages(warnings()));
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv(ExpectedAbundanceView.FILE, table()));
    }
}
