package org.muster.analysis.internal.fit;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultPart;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.hmm.Contributions;
import org.muster.hmm.Objective;
import org.muster.inference.Hessian;
import org.muster.models.internal.LazyList;

/** What there is to know of a likelihood at one point beyond its value and gradient: its Hessian, and its terms. */
public final class DerivativeTables {
    public static final String HESSIAN_FILE = "hessian.csv";
    public static final String POINTWISE_FILE = "pointwise.csv";

    /** The text has no room for a matrix that is wider than this. */
    private static final int MOST_COLUMNS = 12;

    /** One of a likelihood's {@link Contributions}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(Contributions.Label label, double weight, double value, double[] gradient) {
        Value derivative(int coefficient) {
            return Double.isFinite(value) ? Value.of(gradient[coefficient]) : Value.ABSENT;
        }
    }

    private DerivativeTables() {}

    /** Returns the second derivatives of a likelihood, which must be finite at this point. */
    public static ResultPart hessian(Objective likelihood, double[] at) {
        List<String> names = likelihood.names();
        double[][] matrix = Hessian.of(likelihood, at).matrix();
        return new ResultPart(() -> text(names, matrix))
                .keyed("hessian", HESSIAN_FILE, () -> OutputTable.square(names, (i, j) -> Value.of(matrix[i][j])));
    }

    private static List<String> text(List<String> names, double[][] matrix) {
        if (names.isEmpty()) {
            return List.of();
        }
        if (names.size() > MOST_COLUMNS) {
            return List.of("The Hessian has " + names.size() + " columns. ‹out DIR› writes it to " + HESSIAN_FILE
                    + "; ‹json› has it too.");
        }
        List<Integer> places = IntStream.range(0, names.size()).boxed().toList();
        var table = new TextTable<>(places).wholes("", i -> i + 1).words("Hessian", names::get);
        places.forEach(j -> table.numbers(String.valueOf(j + 1), i -> j > i ? "" : Numerals.significant(matrix[i][j])));
        return table.lines();
    }

    /** Returns each term of a likelihood, with its own gradient. */
    public static ResultPart pointwise(Objective likelihood, double[] at) {
        Contributions terms = likelihood.contributions().orElseThrow();
        double[] weights = terms.weights();
        double[] values = terms.values(at);
        double[][] gradients = terms.gradients(at);
        List<Row> rows = LazyList.of(values.length, i -> new Row(terms.label(i), weights[i], values[i], gradients[i]));
        List<String> names = likelihood.names();
        return new ResultPart(() -> text(rows))
                .field(
                        "pointwise",
                        () -> table(rows)
                                .column("gradient", row -> gradient(row, names))
                                .asList())
                .file(POINTWISE_FILE, () -> {
                    OutputTable<Row> table = table(rows);
                    IntStream.range(0, names.size()).forEach(k -> table.column(names.get(k), row -> row.derivative(k)));
                    return table;
                });
    }

    private static OutputTable<Row> table(List<Row> rows) {
        return new OutputTable<>(rows)
                .column("kind", row -> Value.of(row.label.kind()))
                .column("name", row -> Value.unlessEmpty(row.label.name()))
                .column("weight", row -> Value.plain(row.weight))
                .column("logLik", row -> Value.of(row.value));
    }

    private static Value gradient(Row row, List<String> names) {
        return new Value.Fields(IntStream.range(0, names.size())
                .mapToObj(k -> new Value.Field(names.get(k), row.derivative(k)))
                .toList());
    }

    private static List<String> text(List<Row> rows) {
        UnaryOperator<TextTable<Row>> columns =
                table -> table.words("Term", row -> row.label.kind() + " " + row.label.name())
                        .numbers("Weight", row -> Numerals.plain(row.weight))
                        .numbers("Log-likelihood", row -> Numerals.fixed(row.value, 4));
        return Excerpt.of(rows).lines(columns, POINTWISE_FILE);
    }
}
