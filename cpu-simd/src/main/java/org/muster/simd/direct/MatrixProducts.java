package org.muster.simd.direct;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import org.muster.hmm.internal.direct.Trellis;

/** Products of a vector with a transition matrix, which is read by rows where it lies among the values. */
final class MatrixProducts {
    /** The rows whose dot products are taken together, which is a multiple of every vector width. */
    static final int TILE = 8;

    /** The columns that are taken together, to a multiple of which the vectors are padded. */
    static final int PAIR = 2 * WIDTH;

    private static final VectorMask<Double> BIT_1 = VectorMask.fromLong(SPECIES, 0b10101010);
    private static final VectorMask<Double> BIT_2 = VectorMask.fromLong(SPECIES, 0b11001100);
    private static final VectorMask<Double> BIT_4 = VectorMask.fromLong(SPECIES, 0b11110000);
    private static final VectorShuffle<Double> SWAP_1 = VectorShuffle.fromOp(SPECIES, lane -> (lane ^ 1) % WIDTH);
    private static final VectorShuffle<Double> SWAP_2 = VectorShuffle.fromOp(SPECIES, lane -> (lane ^ 2) % WIDTH);
    private static final VectorShuffle<Double> SWAP_4 = VectorShuffle.fromOp(SPECIES, lane -> (lane ^ 4) % WIDTH);

    private MatrixProducts() {}

    /** Writes x ∘ e times the matrix at {@code a} to the x that follows the one at {@code at}, and 0 to its padding. */
    static void vectorTimesMatrix(Trellis trellis, int at, int e, int a, double[] live) {
        int j = 0;
        if (trellis.states >= 2 * PAIR) {
            for (int i = 0; i < trellis.stride; i += WIDTH) {
                fromArray(SPECIES, trellis.predicted, at + i)
                        .mul(fromArray(SPECIES, trellis.values, e + i))
                        .intoArray(trellis.scratch, i);
            }
            for (; j + 2 * PAIR <= trellis.states; j += 2 * PAIR) {
                fourVectors(trellis, a + j, at + trellis.stride + j);
            }
        }
        if (j < trellis.stride) {
            twoVectors(trellis, at, e, a, j, live);
        }
        if (j + PAIR < trellis.stride) {
            twoVectors(trellis, at, e, a, j + PAIR, live);
        }
    }

    /** Takes x ∘ e from the scratch vector. */
    private static void fourVectors(Trellis trellis, int a, int out) {
        double[] values = trellis.values;
        DoubleVector s0 = zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int i = 0, k = a; i < trellis.states; i++, k += trellis.states) {
            DoubleVector factor = broadcast(SPECIES, trellis.scratch[i]);
            s0 = fromArray(SPECIES, values, k).fma(factor, s0);
            s1 = fromArray(SPECIES, values, k + WIDTH).fma(factor, s1);
            s2 = fromArray(SPECIES, values, k + 2 * WIDTH).fma(factor, s2);
            s3 = fromArray(SPECIES, values, k + 3 * WIDTH).fma(factor, s3);
        }
        s0.intoArray(trellis.predicted, out);
        s1.intoArray(trellis.predicted, out + WIDTH);
        s2.intoArray(trellis.predicted, out + 2 * WIDTH);
        s3.intoArray(trellis.predicted, out + 3 * WIDTH);
    }

    /** With few states a step is limited by latency, so this uses no scratch, and sums even and odd rows apart. */
    private static void twoVectors(Trellis trellis, int at, int e, int a, int j, double[] live) {
        double[] values = trellis.values;
        double[] x = trellis.predicted;
        int states = trellis.states;
        DoubleVector even0 = zero(SPECIES);
        DoubleVector even1 = even0;
        DoubleVector odd0 = even0;
        DoubleVector odd1 = even0;
        int i = 0;
        int k = a + j;
        for (; i + 1 < states; i += 2, k += 2 * states) {
            DoubleVector even = broadcast(SPECIES, x[at + i] * values[e + i]);
            DoubleVector odd = broadcast(SPECIES, x[at + i + 1] * values[e + i + 1]);
            even0 = fromArray(SPECIES, values, k).fma(even, even0);
            even1 = fromArray(SPECIES, values, k + WIDTH).fma(even, even1);
            odd0 = fromArray(SPECIES, values, k + states).fma(odd, odd0);
            odd1 = fromArray(SPECIES, values, k + states + WIDTH).fma(odd, odd1);
        }
        if (i < states) {
            DoubleVector even = broadcast(SPECIES, x[at + i] * values[e + i]);
            even0 = fromArray(SPECIES, values, k).fma(even, even0);
            even1 = fromArray(SPECIES, values, k + WIDTH).fma(even, even1);
        }
        even0.add(odd0).blend(0, fromArray(SPECIES, live, j).eq(0)).intoArray(x, at + trellis.stride + j);
        even1.add(odd1)
                .blend(0, fromArray(SPECIES, live, j + WIDTH).eq(0))
                .intoArray(x, at + trellis.stride + j + WIDTH);
    }

    /** Writes the matrix at {@code a} times the adjoint to the scratch vector. Its padding repeats the last row. */
    static void matrixTimesVector(Trellis trellis, int a) {
        int i = 0;
        do {
            tile(trellis, a, i);
            i += TILE;
        } while (i < trellis.states);
    }

    private static void tile(Trellis trellis, int a, int i) {
        double[] values = trellis.values;
        int states = trellis.states;
        int last = a + (states - 1) * states;
        int row = a + i * states;
        DoubleVector s0 = zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        DoubleVector s4 = s0;
        DoubleVector s5 = s0;
        DoubleVector s6 = s0;
        DoubleVector s7 = s0;
        for (int j = 0; j < trellis.stride; j += WIDTH) {
            DoubleVector w = fromArray(SPECIES, trellis.adjoint, j);
            s0 = fromArray(SPECIES, values, row + j).fma(w, s0);
            s1 = fromArray(SPECIES, values, Math.min(row + states, last) + j).fma(w, s1);
            s2 = fromArray(SPECIES, values, Math.min(row + 2 * states, last) + j)
                    .fma(w, s2);
            s3 = fromArray(SPECIES, values, Math.min(row + 3 * states, last) + j)
                    .fma(w, s3);
            s4 = fromArray(SPECIES, values, Math.min(row + 4 * states, last) + j)
                    .fma(w, s4);
            s5 = fromArray(SPECIES, values, Math.min(row + 5 * states, last) + j)
                    .fma(w, s5);
            s6 = fromArray(SPECIES, values, Math.min(row + 6 * states, last) + j)
                    .fma(w, s6);
            s7 = fromArray(SPECIES, values, Math.min(row + 7 * states, last) + j)
                    .fma(w, s7);
        }
        // Each line adds the pairs of lanes that differ in one bit, of two rows, until row r's sum is in lane r. They
        // are
        // written out because a vector that crosses a call may be allocated.
        s0 = s0.blend(s1, BIT_1).add(s1.blend(s0, BIT_1).rearrange(SWAP_1));
        s2 = s2.blend(s3, BIT_1).add(s3.blend(s2, BIT_1).rearrange(SWAP_1));
        s4 = s4.blend(s5, BIT_1).add(s5.blend(s4, BIT_1).rearrange(SWAP_1));
        s6 = s6.blend(s7, BIT_1).add(s7.blend(s6, BIT_1).rearrange(SWAP_1));
        if (WIDTH == 2) {
            s2.intoArray(trellis.scratch, i + 2);
            s6.intoArray(trellis.scratch, i + 6);
        } else {
            s0 = s0.blend(s2, BIT_2).add(s2.blend(s0, BIT_2).rearrange(SWAP_2));
            s4 = s4.blend(s6, BIT_2).add(s6.blend(s4, BIT_2).rearrange(SWAP_2));
        }
        if (WIDTH == TILE) {
            s0 = s0.blend(s4, BIT_4).add(s4.blend(s0, BIT_4).rearrange(SWAP_4));
        } else {
            s4.intoArray(trellis.scratch, i + 4);
        }
        s0.intoArray(trellis.scratch, i);
    }
}
