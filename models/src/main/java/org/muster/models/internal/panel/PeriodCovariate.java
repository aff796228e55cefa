package org.muster.models.internal.panel;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.counts.GapFill;
import org.muster.data.internal.counts.Panel;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.frame.VariableViews;

/** A column that has one value for each unit and period, and the row in which to find that value. Thread-safe. */
final class PeriodCovariate {
    private final Timeline timeline;
    private final Panel panel;
    private final String name;
    private final Variable variable;
    /** Each row's number or code, which is NaN if it is missing. */
    private final Variable.Numbers values;

    private volatile @Nullable GapFill repeats;

    PeriodCovariate(Timeline timeline, String name) {
        this.timeline = timeline;
        this.panel = timeline.panel();
        this.name = name;
        this.variable = panel.table().variable(name);
        this.values = switch (variable) {
            case Variable.Numbers numbers -> numbers;
            case Variable.Labels labels -> row -> labels.isMissing(row) ? Double.NaN : labels.code(row);
        };
    }

    /** Returns the column's values at the given steps. */
    Variable at(IntUnaryOperator steps) {
        return VariableViews.atRows(variable, place -> row(steps.applyAsInt(place)));
    }

    int row(int step) {
        if (!timeline.holds(step)) {
            return ownRow(step);
        }
        int earlier = step - Math.max(0, timeline.period(step) - panel.lastPeriod());
        int row = ownRow(earlier);
        while (row == VariableViews.NO_ROW && !timeline.isFirst(earlier)) {
            row = ownRow(--earlier);
        }
        return row;
    }

    private int ownRow(int step) {
        int cell = timeline.cell(step);
        return cell == Timeline.NO_CELL ? rowForGap(step) : rowInCell(step, cell);
    }

    private int rowInCell(int step, int cell) {
        int found = VariableViews.NO_ROW;
        double foundValue = Double.NaN;
        for (int entry = panel.firstEntry(cell), end = panel.firstEntry(cell + 1); entry < end; entry++) {
            int row = panel.row(entry);
            double value = values.at(row);
            if (Double.isNaN(value)) {
                continue;
            }
            if (found == VariableViews.NO_ROW) {
                found = row;
                foundValue = value;
            } else if (value != foundValue) {
                throw differs(step, found, row);
            }
        }
        return found;
    }

    private InputException differs(int step, int row, int other) {
        Table table = panel.table();
        // A wide file has a site's visits on one line.
        String place = table.line(row) == table.line(other)
                ? table.place(other, name)
                : table.source() + " lines " + table.line(row) + " and " + table.line(other) + ", column " + name;
        return new InputException(place + ": the value differs between the visits to " + timeline.describe(step)
                + ". Only p can use a covariate that changes within a period.");
    }

    /** A period with no row takes a column that is constant within every unit, or within every period. */
    private int rowForGap(int step) {
        GapFill known = repeats;
        return (known == null ? findRepeats() : known).row(timeline.unit(step), timeline.period(step));
    }

    private synchronized GapFill findRepeats() {
        GapFill known = repeats;
        if (known == null) {
            known = panel.gapFill(name);
            repeats = known;
        }
        return known;
    }
}
