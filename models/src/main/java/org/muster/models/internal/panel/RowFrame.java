package org.muster.models.internal.panel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.VariableViews;

/** Some rows of a table, as the places of a parameter that has a value for each visit. */
public final class RowFrame implements ModelFrame {
    private final Table table;
    private final int[] rows;

    /** Makes a frame of these rows, which are shared and must not change. */
    public RowFrame(Table table, int[] rows) {
        this.table = table;
        this.rows = rows;
    }

    @Override
    public int rows() {
        return rows.length;
    }

    @Override
    public List<String> names() {
        return table.names();
    }

    @Override
    public @Nullable Variable variable(String name) {
        return table.has(name) ? VariableViews.atRows(table.variable(name), place -> rows[place]) : null;
    }

    @Override
    public String whyMissing(int place, String name) {
        return table.place(rows[place], name) + ": the value is missing. Fill it in.";
    }

    @Override
    public String location(int place) {
        return table.source() + " line " + table.line(rows[place]);
    }
}
