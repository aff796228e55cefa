package org.muster.models.internal.frame;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.table.Variable;

/** The places where a model may use a parameter, one to a row, and the variables that describe them. */
public interface ModelFrame {
    /** Returns the number of places. */
    int rows();

    /** Returns how many places a row stands for, where like places have been merged. Only {@code scale()} cares. */
    default double weight(int row) {
        return 1;
    }

    /** Returns whether a row is like the data, and not a far point of a grid. Only such rows set ranges and priors. */
    default boolean isTypical(int row) {
        return true;
    }

    /** Returns the names of the variables, for messages. */
    List<String> names();

    /**
     * Returns a variable, or null if none has this name. It may be a costly view that refuses some rows, so ask once
     * for each name and read only the rows that are needed.
     */
    @Nullable
    Variable variable(String name);

    /** Returns a whole message that says that this row needs a value of this variable and has none. */
    String whyMissing(int row, String name);

    /** Returns where a row comes from, such as {@code counts.csv line 14}. */
    String location(int row);
}
