package org.muster.hmm.batch;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.muster.hmm.batch.HmmMatrix.Kind;
import org.muster.hmm.internal.direct.DirectChains;

/** Checks the steps of a chain in the making, and turns each into two indices among the batch's values. */
final class HmmSteps {
    private final Object owner;
    private final int states;
    private final int chain;
    private int[] indices;
    private int steps;

    /** Takes the number by which messages know the chain, and how many steps to make room for. */
    HmmSteps(Object owner, int states, int chain, int room) {
        this.owner = owner;
        this.states = states;
        this.chain = chain;
        indices = new int[Math.multiplyExact(2, room)];
    }

    /** Adds one step, which an initial distribution leads to if it is the first, and otherwise a transition. */
    void add(HmmMatrix move, HmmMatrix emission, int symbol) {
        if (steps == 0) {
            require(move, Kind.INITIAL, Kind.INITIAL);
        } else {
            requireTransitions(move, 1);
        }
        require(emission, Kind.EMISSION, Kind.LIKELIHOODS);
        append(move.first, emission, symbol);
    }

    /** Adds the first step and all the others. */
    void addAll(HmmMatrix initial, HmmMatrix transition, HmmMatrix emission, int count, IntUnaryOperator symbols) {
        if (count == 0) {
            throw new IllegalArgumentException("chain " + chain + ": a chain needs at least one step");
        }
        add(initial, emission, symbols.applyAsInt(0));
        if (count > 1 || transition.kind() == Kind.STACK) {
            requireTransitions(transition, count - 1);
        }
        int stride = transition.kind() == Kind.STACK ? states * states : 0;
        for (int step = 1; step < count; step++) {
            append(transition.first + (step - 1) * stride, emission, symbols.applyAsInt(step));
        }
    }

    private void append(int move, HmmMatrix emission, int symbol) {
        if (symbol != HmmBatch.MISSING && (symbol < 0 || symbol >= emission.length)) {
            throw mistake("the symbol " + symbol + " is not from 0 to " + (emission.length - 1) + ", nor MISSING");
        }
        if (2 * steps == indices.length) {
            indices = Arrays.copyOf(indices, Math.multiplyExact(2, steps + steps / 2 + 8));
        }
        indices[2 * steps] = move;
        indices[2 * steps + 1] =
                symbol == HmmBatch.MISSING ? DirectChains.UNOBSERVED : emission.first + symbol * states;
        steps++;
    }

    private void requireTransitions(HmmMatrix transition, int count) {
        require(transition, Kind.TRANSITION, Kind.STACK);
        if (transition.kind() == Kind.STACK && transition.length / states != count) {
            throw mistake("expected a stack of " + count + " transitions, one for each further step, but got one of "
                    + transition.length / states + ". Take a slice of the stack, or declare one of that size");
        }
    }

    /** Checks that a matrix is this batch's, and of one of two kinds. */
    void require(HmmMatrix matrix, Kind one, Kind other) {
        if (!matrix.belongsTo(owner)) {
            throw mistake("this matrix belongs to another batch");
        }
        if (matrix.kind() != one && matrix.kind() != other) {
            throw mistake("expected " + one.noun + (one == other ? "" : " or " + other.noun) + ", but got "
                    + matrix.kind().noun);
        }
    }

    private IllegalArgumentException mistake(String what) {
        return new IllegalArgumentException("chain " + chain + ", step " + steps + ": " + what);
    }

    /** Returns the indices so far, in a new array. */
    int[] indices() {
        return Arrays.copyOf(indices, 2 * steps);
    }
}
