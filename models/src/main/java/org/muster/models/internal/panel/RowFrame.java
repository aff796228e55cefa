package org.muster.models.internal.panel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.design.Views;
import org.muster.models.internal.formula.Frame;

/** Some rows of a table, as the places of a parameter that has a value for each visit. */
public final class RowFrame implements Frame {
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
        return table.has(name) ? Views.through(table.variable(name), place -> rows[place]) : null;
    }

    @Override
    public String whyMissing(int place, String name) {
        return table.place(rows[place], name) + ": the value is missing. Fill it in.";
    }

    @Override
    public String place(int place) {
        return table.source() + " line " + table.line(rows[place]);
    }
}
