package org.muster.cli.predict;

import java.util.ArrayList;
import java.util.List;
import org.muster.cli.family.Estimate;
import org.muster.cli.output.Excerpt;
import org.muster.cli.output.Numerals;
import org.muster.cli.output.OutputFile;
import org.muster.cli.output.Report;
import org.muster.cli.output.Stored;
import org.muster.cli.output.Table;
import org.muster.cli.output.TextTable;
import org.muster.cli.output.Value;
import org.muster.cli.saved.SavedResult;
import org.muster.data.InputException;

/**
 * A Jolly-Seber model's abundance at each occasion, or a closed population's size, which its saved result already
 * holds.
 */
public final class SavedAbundanceReport implements Report {
    private record Row(String population, double time, String stratum, Estimate estimate) {}

    private final SavedResult result;
    private final List<Row> rows;

    private SavedAbundanceReport(SavedResult result) {
        this.result = result;
        rows = result.json().get("population").items().stream()
                .filter(row -> row.get("parameter").text().equals(isClosed(result) ? "N" : "abundance"))
                .map(row -> new Row(
                        label(row.get("population")),
                        isClosed(result) ? Double.NaN : row.get("time").number(),
                        label(row.get("stratum")),
                        result.isPosterior() ? Estimate.readSummary(row) : Estimate.read(row)))
                .toList();
    }

    /**
     * Returns a capture model's abundance.
     *
     * @throws InputException unless the model has one, and it is asked for only where and when it was studied
     */
    public static Report of(SavedResult result, boolean isProjected, boolean isElsewhere) {
        if (!List.of("js", "robust").contains(result.model()) && !isClosed(result)) {
            throw new InputException(
                    result.model() + " is conditional on each animal's first capture, so it has no"
                            + " abundance. For its parameters, name a table of covariates after the fit. For abundance, fit js.");
        }
        if (isProjected) {
            throw new InputException(
                    result.model() + " cannot be projected, since entry is not modelled beyond the last occasion."
                            + " Leave out --ahead.");
        }
        if (isElsewhere) {
            throw new InputException(
                    result.model() + " estimates only the populations that were studied. Leave out --sites.");
        }
        return new SavedAbundanceReport(result);
    }

    private static boolean isClosed(SavedResult result) {
        return result.model().equals("closed");
    }

    private String heading() {
        return switch (result.model()) {
            case "closed" -> "Population size";
            case "robust" -> "Abundance in each primary period";
            default -> "Abundance at each occasion";
        };
    }

    private static String label(Stored cell) {
        return cell.isAbsent() ? "" : cell.text();
    }

    @Override
    public List<String> text() {
        Excerpt<Row> excerpt = Excerpt.ofEach(rows, Row::population);
        String total = rows.stream().allMatch(row -> row.stratum.isEmpty()) ? "" : "all";
        TextTable<Row> table = new TextTable<>(excerpt.rows())
                .words("Population", Row::population)
                .numbers("Time", row -> isClosed(result) ? "" : Numerals.plain(row.time))
                .words("Stratum", row -> row.stratum.isEmpty() ? total : row.stratum);
        List<String> lines = new ArrayList<>(List.of(heading()));
        lines.addAll(Estimate.addInterval(Estimate.addValue(table, Row::estimate), Row::estimate)
                .lines());
        lines.addAll(excerpt.note(ExpectedAbundanceReport.FILE));
        return Report.sections(List.of(new Origin(result).text(), lines));
    }

    private Table<Row> table() {
        return Estimate.addTo(
                new Table<>(rows)
                        .column("population", row -> Value.unlessEmpty(row.population))
                        .column("time", row -> Value.plain(row.time))
                        .column("stratum", row -> Value.unlessEmpty(row.stratum)),
                Row::estimate);
    }

    @Override
    public Value.Fields json() {
        return new Origin(result)
                .json()
                .with(ExpectedAbundanceReport.KEY, table().asList())
                .with("warnings", Value.of(warnings()));
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv(ExpectedAbundanceReport.FILE, table()));
    }

    @Override
    public List<String> warnings() {
        return result.warnings();
    }

    @Override
    public boolean converged() {
        return result.converged();
    }
}
