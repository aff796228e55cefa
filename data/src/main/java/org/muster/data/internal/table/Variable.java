package org.muster.data.internal.table;

import java.util.List;

/** Values that a formula can use, one for each row of something: numbers, or labels from a set. */
public sealed interface Variable {
    /** Returns whether this row has no value. */
    boolean isMissing(int row);

    /** Returns whether two rows, which have values, have the same. */
    default boolean isSame(int row, int other) {
        return switch (this) {
            case Numbers numbers -> numbers.at(row) == numbers.at(other);
            case Labels labels -> labels.code(row) == labels.code(other);
        };
    }

    /** Numbers, which may be computed on demand. */
    @FunctionalInterface
    non-sealed interface Numbers extends Variable {
        /** Returns this row's number, or NaN if it is missing. */
        double at(int row);

        @Override
        default boolean isMissing(int row) {
            return Double.isNaN(at(row));
        }
    }

    /** Text, coded by its place in a list of distinct labels. */
    non-sealed interface Labels extends Variable {
        /** The code of a missing label. */
        int MISSING = -1;

        /** Returns the distinct labels, in no particular order. Some may occur in no row. */
        List<String> labels();

        /** Returns the index in {@link #labels()} of this row's label, or {@link #MISSING}. */
        int code(int row);

        /** Returns this row's label, which is empty if it is missing. */
        default String text(int row) {
            return isMissing(row) ? "" : labels().get(code(row));
        }

        @Override
        default boolean isMissing(int row) {
            return code(row) == MISSING;
        }
    }
}
