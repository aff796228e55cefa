package org.muster.data.internal.table;

/** Takes a column's cells in the file's order. */
sealed interface ColumnCollector permits ColumnBuilder, UnusedColumn {
    /** Takes the cells that a block has in one column, given how many of the table's rows came before it. */
    void add(CellBlock block, int column, int firstRow);

    /** Returns what it has seen of decimal marks. */
    DecimalParser parser();

    /** Returns whether every cell is a number or missing. */
    boolean isNumbers();
}
