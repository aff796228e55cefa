package org.muster.hmm.batch;

import java.util.BitSet;
import java.util.Objects;

/**
 * Names an array of numbers that a batch's chains may share: an initial vector, a transition matrix, a stack of those,
 * or a table of emissions or likelihoods. The numbers themselves are in an {@link HmmValues}, so they can change
 * between evaluations. Immutable.
 */
public final class HmmMatrix {
    enum Kind {
        INITIAL("an initial distribution"),
        TRANSITION("a transition"),
        STACK("a stack of transitions"),
        EMISSION("emissions"),
        LIKELIHOODS("likelihoods");

        final String noun;

        Kind(String noun) {
            this.noun = noun;
        }
    }

    /** What a matrix has in common with others, apart so that a million of them take little room. */
    record Type(Object owner, Kind kind, int states, BitSet zeros) {}

    private final Type type;

    /** Where its entries start among the batch's values, which always have the states side by side. */
    final int first;

    /** The number of values, over the number of states. */
    final int length;

    HmmMatrix(Type type, int first, int length) {
        this.type = type;
        this.first = first;
        this.length = length;
    }

    /** Returns the number of rows, which is 1 for an initial vector. A stack has the rows of each matrix in turn. */
    public int rows() {
        return kind() == Kind.EMISSION ? type.states : length;
    }

    /** Returns the number of columns. */
    public int columns() {
        return kind() == Kind.EMISSION ? length : type.states;
    }

    /**
     * Returns some of a stack's matrices, or some rows of likelihoods, which are then numbered from 0. They are the
     * same entries under another name, so many chains can each have a part of one array.
     *
     * @param from the first matrix or row
     * @param to the one after the last
     * @throws IllegalArgumentException if this is neither a stack nor likelihoods
     * @throws IndexOutOfBoundsException if it has no such part
     */
    public HmmMatrix slice(int from, int to) {
        if (kind() != Kind.STACK && kind() != Kind.LIKELIHOODS) {
            throw new IllegalArgumentException(
                    "only a stack of transitions or likelihoods can be sliced, not " + kind().noun);
        }
        int unit = kind() == Kind.STACK ? type.states : 1;
        Objects.checkFromToIndex(from, to, length / unit);
        return new HmmMatrix(type, first + from * unit * type.states, (to - from) * unit);
    }

    Kind kind() {
        return type.kind;
    }

    int index(int row, int column) {
        Objects.checkIndex(row, rows());
        Objects.checkIndex(column, columns());
        return first + (kind() == Kind.EMISSION ? column * type.states + row : row * type.states + column);
    }

    /** Returns the known zeros of each of its transition matrices, as row × states + column. */
    int[] knownZeros() {
        return type.zeros.stream().toArray();
    }

    boolean isKnownZero(int row, int column) {
        return !type.zeros.isEmpty() && type.zeros.get(row % type.states * type.states + column);
    }

    /** Names an entry for a message. */
    String place(int row, int column) {
        String entry = "row " + row + ", column " + column + " of " + kind().noun;
        return kind() == Kind.STACK
                ? entry + " (row " + row % type.states + " of matrix " + row / type.states + ")"
                : entry;
    }

    boolean belongsTo(Object owner) {
        return type.owner.equals(owner);
    }

    void requireOwner(Object expected) {
        if (!belongsTo(expected)) {
            throw new IllegalArgumentException("this matrix belongs to another batch");
        }
    }
}
