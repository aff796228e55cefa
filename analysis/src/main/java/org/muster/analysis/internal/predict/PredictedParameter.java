package org.muster.analysis.internal.predict;

import java.util.List;
import java.util.function.UnaryOperator;
import org.muster.analysis.internal.estimate.CoefficientEstimates;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.TextTable;
import org.muster.inference.Coefficient.Status;
import org.muster.models.Prediction;
import org.muster.models.Predictions;

/**
 * One parameter's estimates at the rows of a sheet.
 *
 * @param columns those of the sheet and of the outcomes
 * @param inputs those of them that bear on it
 * @param rows at least one
 */
record PredictedParameter(List<String> columns, List<String> inputs, List<Row> rows) {
    record Row(Prediction point, IntervalEstimate estimate) {}

    static PredictedParameter of(Predictions.Result values, CoefficientEstimates estimates) {
        double[] coefficients = estimates.values();
        List<Row> rows = values.values().stream()
                .map(point -> new Row(
                        point,
                        point.isFixed()
                                ? IntervalEstimate.bare(
                                        point.fromPredictor(point.predictor(coefficients)), Status.ESTIMATED)
                                : estimates.of(point)))
                .toList();
        return new PredictedParameter(values.columns(), values.inputs(), rows);
    }

    /** Shows only one row if no column can make the others differ. */
    List<String> text() {
        Prediction first = rows.getFirst().point;
        boolean isConstant = inputs.isEmpty()
                && rows.size() > 1
                && rows.stream().allMatch(row -> row.estimate.equals(rows.getFirst().estimate));
        UnaryOperator<TextTable<Row>> columns = table -> {
            table.numbers("Row", row -> isConstant ? "all" : String.valueOf(row.point.row() + 1));
            inputs.forEach(column -> table.words(column, row -> row.point.cell(column)));
            return IntervalEstimate.addTo(table, Row::estimate).words("", row -> row.point.isFixed() ? "fixed" : "");
        };
        String title = first.parameter() + ": " + first.meaning();
        return Excerpt.of(isConstant ? rows.subList(0, 1) : rows).lines(title, columns, PredictionView.FILE);
    }
}
