package org.muster.analysis.internal.saved;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.inference.Coefficient;
import org.muster.inference.Covariance;
import org.muster.inference.Fit;

/** A fit's covariance as it is stored: as a matrix for people, and as axes from which later commands restore it. */
public final class SavedCovariance {
    public static final String FILE = "covariance.csv";

    private static final String AXES = "information";

    private final List<Coefficient> coefficients;
    private final Optional<Covariance> covariance;
    private final double[][] matrix;

    public SavedCovariance(Fit fit) {
        coefficients = fit.coefficients();
        covariance = fit.covariance();
        matrix = covariance.map(Covariance::matrix).orElse(new double[0][]);
    }

    private Value entry(int i, int j) {
        return coefficients.get(i).standardError().isPresent()
                        && coefficients.get(j).standardError().isPresent()
                ? Value.of(matrix[i][j])
                : Value.ABSENT;
    }

    private List<Integer> positions() {
        return IntStream.range(0, coefficients.size()).boxed().toList();
    }

    public OutputTable<?> table() {
        OutputTable<Integer> table = new OutputTable<>(positions())
                .column("coefficient", i -> Value.of(coefficients.get(i).name()));
        positions().forEach(j -> table.column(coefficients.get(j).name(), i -> entry(i, j)));
        return table;
    }

    public Value.Fields json() {
        List<Value> rows = positions().stream()
                .<Value>map(i -> new Value.Items(
                        positions().stream().map(j -> entry(i, j)).toList()))
                .toList();
        return Value.Fields.NONE
                .with("covariance", new Value.Items(rows))
                .with(AXES, covariance.map(SavedCovariance::axes).orElse(Value.ABSENT));
    }

    private static Value axes(Covariance covariance) {
        return new OutputTable<>(covariance.axes())
                .column("curvature", axis -> Value.of(axis.curvature()))
                .column("slope", axis -> Value.of(axis.slope()))
                .column(
                        "direction",
                        axis -> new Value.Items(
                                axis.direction().stream().map(Value::of).toList()))
                .asList();
    }

    /** Returns the covariance of a saved fit of so many coefficients, which has one if it converged. */
    static Optional<Covariance> read(StoredValue fit, int size) {
        if (!fit.get(SavedFit.CONVERGED).flag()) {
            return Optional.empty();
        }
        List<Covariance.Axis> axes = fit.get(AXES).items().stream()
                .map(axis -> new Covariance.Axis(
                        axis.get("direction").items().stream()
                                .map(StoredValue::number)
                                .toList(),
                        axis.get("curvature").number(),
                        axis.get("slope").number()))
                .toList();
        if (axes.size() != size
                || axes.stream().anyMatch(axis -> axis.direction().size() != size)) {
            throw fit.get(AXES).damaged("does not match the " + size + " coefficients");
        }
        return Optional.of(Covariance.of(axes));
    }
}
