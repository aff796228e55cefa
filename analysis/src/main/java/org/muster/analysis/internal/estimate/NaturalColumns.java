package org.muster.analysis.internal.estimate;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.NaturalValue;

/** Lays out the tables in which each row is a parameter on its natural scale. */
public final class NaturalColumns {
    private NaturalColumns() {}

    /** Starts a table with the columns that say which value is meant. */
    public static <R> OutputTable<R> data(List<R> rows, Function<R, NaturalValue> point) {
        return new OutputTable<>(rows)
                .column("parameter", point.andThen(each -> Value.of(each.parameter())))
                .column("meaning", point.andThen(each -> Value.of(each.meaning())))
                .column("levels", point.andThen(each -> Value.of(each.levels())));
    }

    /**
     * Returns the lines of a table and its notes.
     *
     * @param figures adds the columns of numbers
     * @param file where all the rows are written
     */
    public static <R> List<String> text(
            List<R> rows, Function<R, NaturalValue> point, UnaryOperator<TextTable<R>> figures, String file) {
        if (rows.isEmpty()) {
            return List.of();
        }
        Excerpt<R> excerpt = Excerpt.ofEach(rows, point.andThen(NaturalValue::parameter));
        Function<NaturalValue, String> name =
                each -> each.parameter() + ": " + each.meaning() + (each.isAtMeans() ? " *" : "");
        List<String> lines = excerpt.lines(
                table -> figures.apply(table.words("Natural scale", point.andThen(name))
                        .words("", point.andThen(NaturalValue::levels))),
                file);
        if (rows.stream().map(point).anyMatch(NaturalValue::isAtMeans)) {
            lines.add("* with numeric covariates at their means");
        }
        return lines;
    }
}
