package org.muster.models.internal.frame;

import java.util.function.IntUnaryOperator;
import org.muster.data.internal.counts.GapFill;
import org.muster.data.internal.table.CodedLabels;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.formula.RNumberFormat;

/** Variables of a table, seen through a choice of its rows. */
public final class VariableViews {
    /** Stands for no row of the table, so that the variable is missing. */
    public static final int NO_ROW = GapFill.NO_ROW;

    private VariableViews() {}

    public static Variable atRows(Variable variable, IntUnaryOperator rows) {
        return switch (variable) {
            case Variable.Numbers numbers ->
                (Variable.Numbers) viewRow -> {
                    int row = rows.applyAsInt(viewRow);
                    return row == NO_ROW ? Double.NaN : numbers.at(row);
                };
            case Variable.Labels labels ->
                new CodedLabels(labels.labels(), viewRow -> {
                    int row = rows.applyAsInt(viewRow);
                    return row == NO_ROW ? Variable.Labels.MISSING : labels.code(row);
                });
        };
    }

    /** Returns a value that is not missing as a factor's level would show it. */
    public static String label(Variable variable, int row) {
        return switch (variable) {
            case Variable.Numbers numbers -> RNumberFormat.label(numbers.at(row));
            case Variable.Labels labels -> labels.text(row);
        };
    }
}
