package org.muster.analysis.internal.predict;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.predict.PredictedParameter.Row;
import org.muster.models.internal.spec.Keyword;

/** Lays out predictions as tidy data: a row for each parameter, row of the sheet and outcome. */
final class PredictionTable {
    private static final Set<String> OWN =
            Set.of("parameter", "row", IntervalEstimate.KEY, "se", "lower", "upper", "status");

    /** A number that reads back as it was written. A name such as 007, or a long serial number, does not. */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d+)?([eE][+-]?\\d{1,2})?");

    /** A heading that a spreadsheet would take for a formula. */
    private static final Pattern FORMULA = Pattern.compile("[=+\\-@]");

    private PredictionTable() {}

    static OutputTable<Row> of(List<PredictedParameter> parameters) {
        List<Row> rows =
                parameters.stream().flatMap(each -> each.rows().stream()).toList();
        List<String> columns = parameters.stream()
                .flatMap(each -> each.columns().stream())
                .distinct()
                .toList();
        OutputTable<Row> table = new OutputTable<>(rows)
                .column("parameter", row -> Value.of(row.point().parameter()))
                .column("row", row -> Value.of(row.point().row() + 1));
        Set<String> taken = new HashSet<>(OWN);
        taken.addAll(columns);
        for (String column : columns) {
            boolean isNumeric = rows.stream()
                    .map(row -> row.point().cell(column))
                    .allMatch(cell -> cell.isEmpty() || NUMBER.matcher(cell).matches());
            table.column(heading(column, taken), row -> cell(row.point().cell(column), isNumeric));
        }
        return table.column(IntervalEstimate.KEY, row -> Value.of(row.estimate().value()))
                .column("se", row -> Value.of(row.estimate().standardError()))
                .column("lower", row -> Value.of(row.estimate().lower()))
                .column("upper", row -> Value.of(row.estimate().upper()))
                .column("status", row -> Value.of(status(row)));
    }

    private static String status(Row row) {
        return row.point().isFixed()
                ? "fixed"
                : Keyword.of(row.estimate().status()).replace('-', ' ');
    }

    private static String heading(String column, Set<String> taken) {
        if (!OWN.contains(column) && !FORMULA.matcher(column).lookingAt()) {
            return column;
        }
        String heading = "new." + column;
        while (!taken.add(heading)) {
            heading = "new." + heading;
        }
        return heading;
    }

    private static Value cell(String text, boolean isNumeric) {
        return isNumeric && !text.isEmpty() ? Value.plain(Double.parseDouble(text)) : Value.unlessEmpty(text);
    }
}
