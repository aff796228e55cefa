package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.Lanes;

/** A vector over the states, for each lane. Only the states in {@code [from, to)} are held; the others are zero. */
final class Band {
    /** The number of states that a kernel keeps in registers, and so the most that it writes past the end. */
    static final int TILE = 8;

    final double[] values;
    int from;
    int to;

    Band(int states) {
        values = Lanes.rows(states + TILE);
    }

    /** Covers these states, with the same value in each. */
    void fill(int from, int to, double value) {
        this.from = from;
        this.to = to;
        Arrays.fill(values, from * WIDTH, to * WIDTH, value);
    }

    /** Covers at least these states, with zeros in any that are new. */
    void cover(int first, int end) {
        for (; from > first; from--) {
            zero(SPECIES).intoArray(values, (from - 1) * WIDTH);
        }
        for (; to < end; to++) {
            zero(SPECIES).intoArray(values, to * WIDTH);
        }
    }

    /** Drops states from the top for as long as their total stays below {@code cut} in every lane. */
    void trim(double cut) {
        DoubleVector dropped = zero(SPECIES);
        int end = to;
        for (; end > from + 1; end--) {
            dropped = dropped.add(fromArray(SPECIES, values, (end - 1) * WIDTH));
            if (!dropped.lt(cut).allTrue()) {
                break;
            }
        }
        to = end;
    }

    /** Divides each lane by its entry in one row of an array. */
    void divide(double[] divisors, int row) {
        DoubleVector factor = broadcast(SPECIES, 1.0).div(fromArray(SPECIES, divisors, row * WIDTH));
        for (int i = from * WIDTH, end = to * WIDTH; i < end; i += WIDTH) {
            fromArray(SPECIES, values, i).mul(factor).intoArray(values, i);
        }
    }

    /** Multiplies by another band, which must cover this one's states. */
    void multiply(Band other) {
        for (int i = from * WIDTH, end = to * WIDTH; i < end; i += WIDTH) {
            fromArray(SPECIES, values, i)
                    .mul(fromArray(SPECIES, other.values, i))
                    .intoArray(values, i);
        }
    }

    /** Writes Σ n × this(n) × other(n) to one row of an array. The other band must cover this one's states. */
    void mean(Band other, double[] means, int row) {
        DoubleVector sum = zero(SPECIES);
        DoubleVector n = broadcast(SPECIES, (double) from);
        for (int i = from * WIDTH, end = to * WIDTH; i < end; i += WIDTH) {
            sum = fromArray(SPECIES, values, i)
                    .mul(fromArray(SPECIES, other.values, i))
                    .fma(n, sum);
            n = n.add(1.0);
        }
        sum.intoArray(means, row * WIDTH);
    }

    /** Sets this(n) to source(n + sign × shift) over these states, with each lane's shift in one row of an array. */
    void shift(Band source, int sign, double[] shifts, int row, int from, int to) {
        this.from = from;
        this.to = to;
        for (int lane = 0; lane < WIDTH; lane++) {
            int shift = sign * (int) shifts[row * WIDTH + lane];
            for (int n = from; n < to; n++) {
                boolean held = n + shift >= source.from && n + shift < source.to;
                values[n * WIDTH + lane] = held ? source.values[(n + shift) * WIDTH + lane] : 0;
            }
        }
    }
}
