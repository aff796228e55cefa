package org.muster.data;

import org.jspecify.annotations.Nullable;
import org.muster.data.internal.ColumnArrays;

/**
 * A table that is held in arrays, from which any {@link Dataset} can be made. Immutable: each array is copied.
 *
 * {@snippet :
 * var counts = Counts.of(Columns.named("survey")
 *         .with("site", new String[] {"A", "A", "B"})
 *         .with("period", new int[] {1, 2, 1})
 *         .with("count", new double[] {3, Double.NaN, 0}));
 * }
 *
 * <p>The columns mean what they would in a file, and are checked in the same way. So text that is {@code NA} is
 * missing, and text that is all numerals is numbers. A message's "line 1" is index 0.
 */
public sealed interface Columns permits ColumnArrays {
    /** Starts a table that has no columns. Messages call it by this name. */
    static Columns named(String name) {
        return ColumnArrays.empty(name);
    }

    /**
     * Returns this table with one more column, of numbers in which NaN is missing.
     *
     * @throws InputException if the heading is blank, or the length is not that of the other columns
     */
    Columns with(String heading, double[] values);

    /** Returns this table with one more column, of whole numbers. It throws as {@link #with(String, double[])} does. */
    Columns with(String heading, int[] values);

    /**
     * Returns this table with one more column, of text in which null is missing. It throws as
     * {@link #with(String, double[])} does.
     */
    Columns with(String heading, @Nullable String[] values);
}
