package org.muster.models.internal.panel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.VariableViews;

/**
 * Some rows of a table, as the places of a parameter that has a value for each visit.
 *
 * @param indices shared, and must not change
 */
@SuppressWarnings("ArrayRecordComponent") // Frames are never compared.
public record RowFrame(Table table, int[] indices) implements ModelFrame {
    @Override
    public int rows() {
        return indices.length;
    }

    @Override
    public List<String> names() {
        return table.names();
    }

    @Override
    public @Nullable Variable variable(String name) {
        return table.has(name) ? VariableViews.atRows(table.variable(name), place -> indices[place]) : null;
    }

    @Override
    public String whyMissing(int place, String name) {
        return table.place(indices[place], name) + ": the value is missing. Fill it in.";
    }

    @Override
    public String location(int place) {
        return table.source() + " line " + table.line(indices[place]);
    }
}
