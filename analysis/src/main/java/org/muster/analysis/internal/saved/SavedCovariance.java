package org.muster.analysis.internal.saved;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.Memo;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultPart;
import org.muster.inference.Covariance;

/** A fit's covariance as it is stored: as a matrix for people, and as axes from which later commands restore it. */
public final class SavedCovariance {
    public static final String FILE = "covariance.csv";

    private static final String AXES = "information";
    private static final String POINTS = "profilePoints";

    private SavedCovariance() {}

    /** The matrix costs the cube of the coefficients, so it is made only when an entry is read. */
    public static ResultPart of(List<String> names, IntPredicate hasError, Supplier<Optional<Covariance>> covariance) {
        var matrix = new Memo<>(() -> covariance.get().map(Covariance::matrix).orElse(new double[0][]));

        BiFunction<Integer, Integer, Value> entry =
                (i, j) -> hasError.test(i) && hasError.test(j) ? Value.of(matrix.get()[i][j]) : Value.ABSENT;
        List<Integer> places = IntStream.range(0, names.size()).boxed().toList();
        var table = OutputTable.square(names, entry);
        Function<Integer, Value> row =
                i -> new Value.Items(places.stream().map(j -> entry.apply(i, j)).toList());
        return new ResultPart(List::of)
                .field(
                        "covariance",
                        () -> new Value.Items(places.stream().map(row).toList()))
                .field(AXES, () -> covariance.get().map(SavedCovariance::axes).orElse(Value.ABSENT))
                .field(
                        POINTS,
                        () -> covariance.get().map(SavedCovariance::points).orElse(Value.ABSENT))
                .file(FILE, () -> table);
    }

    private static Value axes(Covariance covariance) {
        return new OutputTable<>(covariance.axes())
                .column("curvature", axis -> Value.of(axis.curvature()))
                .column("slope", axis -> Value.of(axis.slope()))
                .column("direction", axis -> Value.numbers(axis.direction()))
                .asList();
    }

    private static Value points(Covariance covariance) {
        return new OutputTable<>(covariance.profilePoints())
                .column("decrease", point -> Value.of(point.decrease()))
                .column("margin", point -> Value.of(point.margin()))
                .column("change", point -> Value.numbers(point.change()))
                .asList();
    }

    /** Returns the covariance of a saved fit of so many coefficients, which has one if it converged or is infinite. */
    public static Optional<Covariance> read(StoredValue fit, int size) {
        if (!fit.get(SavedFit.CONVERGED).flag() && !SavedFit.isInfinite(fit.object())) {
            return Optional.empty();
        }
        List<Covariance.Axis> axes = fit.get(AXES).items().stream()
                .map(axis -> new Covariance.Axis(
                        axis.get("direction").numbers(),
                        axis.get("curvature").number(),
                        axis.get("slope").number()))
                .toList();
        if (axes.size() != size
                || axes.stream().anyMatch(axis -> axis.direction().size() != size)) {
            throw fit.get(AXES).damaged("does not match the " + size + " coefficients");
        }
        return Optional.of(Covariance.of(axes, readPoints(fit.get(POINTS), size)));
    }

    /** An older fit has none. */
    private static List<Covariance.ProfilePoint> readPoints(StoredValue stored, int size) {
        List<Covariance.ProfilePoint> points = (stored.isAbsent() ? List.<StoredValue>of() : stored.items())
                .stream()
                        .map(point -> new Covariance.ProfilePoint(
                                point.get("change").numbers(),
                                point.get("decrease").number(),
                                point.get("margin").number()))
                        .toList();
        if (points.stream().anyMatch(point -> point.change().size() != size)) {
            throw stored.damaged("does not match the " + size + " coefficients");
        }
        return points;
    }
}
