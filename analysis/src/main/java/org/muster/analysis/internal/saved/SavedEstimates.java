package org.muster.analysis.internal.saved;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.analysis.Estimate;
import org.muster.analysis.internal.estimate.NamedEstimate;
import org.muster.analysis.internal.json.Json;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.inference.Covariance;

/** The estimates that a saved result holds, and the view of one that has been opened. */
public record SavedEstimates(SavedResult result) implements ResultView {
    private static final String NATURAL = "natural";
    private static final String POPULATION = "population";

    public static List<Estimate> coefficients(SavedResult result) {
        return result.json().get(SavedFit.COEFFICIENTS).fields().entrySet().stream()
                .<Estimate>map(row -> new NamedEstimate(row.getKey(), "", result.estimate(row.getValue())))
                .toList();
    }

    public static List<Estimate> naturalValues(SavedResult result) {
        return rows(result, NATURAL, row -> row.get("levels").text());
    }

    public static List<Estimate> populations(SavedResult result) {
        return rows(
                result,
                POPULATION,
                row -> NamedEstimate.levels(List.of(POPULATION, "time", "stratum"), key -> label(row.get(key))));
    }

    private static List<Estimate> rows(SavedResult result, String key, Function<StoredValue, String> levels) {
        StoredValue rows = result.json().get(key);
        return rows.isAbsent()
                ? List.of()
                : rows.items().stream()
                        .<Estimate>map(row ->
                                new NamedEstimate(row.get("parameter").text(), levels.apply(row), result.estimate(row)))
                        .toList();
    }

    private static String label(StoredValue cell) {
        return cell.isAbsent() ? "" : cell.value() instanceof Value.Text(String text) ? text : Json.show(cell.value());
    }

    @Override
    public List<String> text() {
        return ResultView.sections(Stream.concat(
                        Stream.of(result.heading()),
                        Stream.of(coefficients(result), naturalValues(result), populations(result))
                                .map(rows -> Excerpt.ofEach(rows, Estimate::name).rows().stream()
                                        .map(Estimate::toString)
                                        .toList()))
                .toList());
    }

    @Override
    public Value.Fields json() {
        return result.json().object();
    }

    /** Returns the result itself, and those of its tables that it holds. */
    @Override
    public List<OutputFile> files() {
        String prefix = result.isPosterior() ? "posterior-" : "";
        List<OutputFile> files = new ArrayList<>();
        files.add(OutputFile.json(result.isPosterior() ? SavedResult.SAMPLE_FILE : SavedResult.FIT_FILE, json()));
        for (String key : List.of(SavedFit.COEFFICIENTS, NATURAL, POPULATION, "abundance", "states")) {
            if (!result.json().get(key).isAbsent()) {
                files.add(OutputFile.csv(
                        prefix + key + ".csv", () -> table(result.json().get(key))));
            }
        }
        if (!result.isPosterior()) {
            List<Estimate> all = coefficients(result);
            Optional<Covariance> covariance = SavedCovariance.read(result.json(), all.size());
            IntPredicate hasError =
                    i -> covariance.isPresent() && all.get(i).standardError().isPresent();
            files.addAll(SavedCovariance.of(all.stream().map(Estimate::name).toList(), hasError, () -> covariance)
                    .files());
        }
        return files;
    }

    /** Restores a table from its list of rows, or from the object of the coefficients. */
    private static OutputTable<?> table(StoredValue json) {
        boolean isKeyed = json.value() instanceof Value.Fields;
        List<String> names = isKeyed ? List.copyOf(json.fields().keySet()) : List.of();
        List<StoredValue> rows = isKeyed ? List.copyOf(json.fields().values()) : json.items();
        var table = new OutputTable<>(IntStream.range(0, rows.size()).boxed().toList());
        if (isKeyed) {
            table.column("coefficient", i -> Value.of(names.get(i)));
        }
        for (String column :
                rows.isEmpty() ? Set.<String>of() : rows.getFirst().fields().keySet()) {
            if (column.equals("ch")) {
                table.code(column, i -> rows.get(i).get(column).text());
            } else {
                table.column(column, i -> rows.get(i).get(column).single());
            }
        }
        return table;
    }

    @Override
    public List<String> warnings() {
        return result.json().get("warnings").texts();
    }

    @Override
    public boolean converged() {
        return result.converged();
    }
}
