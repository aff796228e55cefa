package org.muster.data.internal;

import java.util.List;
import org.muster.data.internal.table.Table;

/** What every kind of {@link org.muster.data.Dataset} has: a table and its origin. */
public abstract class TableDataset {
    protected final Table table;
    private final Origin origin;

    protected TableDataset(Origin origin, Table table) {
        this.origin = origin;
        this.table = table;
    }

    public final Origin origin() {
        return origin;
    }

    /** Returns the rows in the file's order. */
    public final Table table() {
        return table;
    }

    public final int rows() {
        return table.rows();
    }

    public final List<String> columns() {
        return table.names();
    }

    public final List<String> warnings() {
        return table.warnings();
    }
}
