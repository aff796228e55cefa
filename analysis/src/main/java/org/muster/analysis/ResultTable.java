package org.muster.analysis;

import java.util.List;

/** One of a {@link Result}'s tables, with the columns that the manual gives for its file. Rows count from 0. */
public interface ResultTable {
    /** Returns the columns' names. */
    List<String> columns();

    /** Returns the number of rows. */
    int rows();

    /**
     * Returns a number, or NaN if the cell is empty.
     *
     * @throws IllegalArgumentException if there is no such column, or the cell holds no number
     */
    double number(int row, String column);

    /**
     * Returns any cell as text.
     *
     * @throws IllegalArgumentException if there is no such column
     */
    String text(int row, String column);
}
