package org.muster.hmm.batch;

import java.util.Objects;

/**
 * Names an array of numbers that a batch's chains may share: an initial vector, a transition matrix or a table of
 * emissions. The numbers themselves are in an {@link HmmValues}, so they can change between evaluations. Immutable.
 */
public final class HmmMatrix {
    enum Kind {
        INITIAL,
        TRANSITION,
        EMISSION,
        LIKELIHOODS
    }

    final Object owner;
    final Kind kind;

    /** Where its entries start, by rows, among the batch's values. */
    final int first;

    private final int rows;
    private final int columns;

    HmmMatrix(Object owner, Kind kind, int first, int rows, int columns) {
        this.owner = owner;
        this.kind = kind;
        this.first = first;
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns the number of rows, which is 1 for an initial vector. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    int index(int row, int column) {
        return first + Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns);
    }

    void requireOwner(Object expected) {
        if (!owner.equals(expected)) {
            throw new IllegalArgumentException("this matrix belongs to another batch");
        }
    }
}
