package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.Lanes;

/** A vector over the states, for each lane. Only the states in {@code [from, to)} are held; the others are zero. */
final class Band {
    /** The number of states that a kernel keeps in registers, and so the most that it writes past the end. */
    static final int TILE = 8;

    /** No band reaches higher. A step's cost grows as the square of its states, and other kernels' does not. */
    static final int MOST_STATES = 512;

    double[] values;
    int from;
    int to;

    /** Makes a band with room for the most states. */
    Band() {
        this(MOST_STATES);
    }

    Band(int states) {
        values = Lanes.rows(states + TILE);
    }

    /** Returns the end of the tile in which a band that ends here does. */
    static int endOfTile(int to) {
        return (to + TILE - 1) & -TILE;
    }

    /** Makes room for so many states. */
    void reserve(int states) {
        if (values.length < (states + TILE) * WIDTH) {
            values = Arrays.copyOf(values, (Math.min(2 * states, MOST_STATES) + TILE) * WIDTH);
        }
    }

    /** Covers these states, with the same value in each. */
    void fill(int from, int to, double value) {
        this.from = from;
        this.to = to;
        Arrays.fill(values, from * WIDTH, to * WIDTH, value);
    }

    /** Writes the zeros that are not held, from state 0 to before {@code end}, for a kernel that reads them. */
    void pad(int end) {
        for (int n = 0; n < from; n++) {
            zero(SPECIES).intoArray(values, n * WIDTH);
        }
        for (int n = to; n < end; n++) {
            zero(SPECIES).intoArray(values, n * WIDTH);
        }
    }

    /** Drops states from the top for as long as their total is at most {@code cut} in every lane that is a number. */
    void trim(double cut) {
        DoubleVector dropped = zero(SPECIES);
        int end = to;
        for (; end > from + 1; end--) {
            dropped = dropped.add(fromArray(SPECIES, values, (end - 1) * WIDTH));
            if (dropped.compare(GT, cut).anyTrue()) {
                break;
            }
        }
        to = end;
    }

    /** Sets this(n) to source(n + sign × shift) over these states, with each lane's shift in one row of an array. */
    void shift(Band source, int sign, double[] shifts, int row, int from, int to) {
        this.from = from;
        this.to = to;
        for (int lane = 0; lane < WIDTH; lane++) {
            int shift = sign * (int) Math.min(shifts[row * WIDTH + lane], MOST_STATES);
            for (int n = from; n < to; n++) {
                boolean held = n + shift >= source.from && n + shift < source.to;
                values[n * WIDTH + lane] = held ? source.values[(n + shift) * WIDTH + lane] : 0;
            }
        }
    }
}
