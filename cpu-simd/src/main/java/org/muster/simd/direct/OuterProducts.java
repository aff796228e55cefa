package org.muster.simd.direct;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.direct.MatrixProducts.PAIR;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.muster.hmm.internal.direct.Trellis;

/**
 * The derivatives of the transitions, (x ∘ e)ᵀ w at each step. Those of consecutive steps that share a matrix wait, and
 * are then summed in registers as one matrix product.
 */
final class OuterProducts {
    private static final int TERMS = 32;

    /** The rows that are written together. Where the matrix has fewer left, its last row stands in for them. */
    private static final int ROWS = 4;

    private final int states;
    private final int stride;
    private final double[] live;

    /** The waiting factors x ∘ e and w, as {@code [term][state]}, padded with zeros. */
    private final double[] lefts;

    private final double[] rights;
    private int end;
    private int waitingFor;

    OuterProducts(int states, double[] live) {
        this.states = states;
        this.live = live;
        stride = live.length;
        lefts = new double[TERMS * stride];
        rights = new double[TERMS * stride];
    }

    /** Records a step's derivatives by the next {@link #flush}, given the next step's w. */
    void record(Trellis trellis, int step) {
        int transition = trellis.transition(step);
        if (transition != waitingFor || end == lefts.length) {
            flush(trellis);
        }
        keep(trellis, trellis.vector(step), trellis.index(trellis.emission(step)));
        if (transition < 0) {
            waitingFor = transition;
            end += stride;
        } else {
            for (int i = (states - 1) / ROWS * ROWS; i >= 0; i -= ROWS) {
                store(trellis, transition, i);
            }
        }
    }

    private void keep(Trellis trellis, int at, int e) {
        int j = 0;
        do {
            fromArray(SPECIES, trellis.values, e + j)
                    .mul(fromArray(SPECIES, trellis.predicted, at + j))
                    .intoArray(lefts, end + j);
            fromArray(SPECIES, trellis.adjoint, j).intoArray(rights, end + j);
            j += WIDTH;
        } while (j < stride);
    }

    /** Stores rows of one product. A row's last vector overlaps the one before, so that it stays within the row. */
    private void store(Trellis trellis, int first, int i) {
        double[] gradient = trellis.gradient;
        int last = states - 1;
        if (states < WIDTH) {
            VectorMask<Double> row = fromArray(SPECIES, live, 0).eq(1);
            for (int r = i; r < Math.min(i + ROWS, states); r++) {
                fromArray(SPECIES, rights, 0).mul(lefts[r]).intoArray(gradient, first + r * states, row);
            }
            return;
        }
        int i1 = Math.min(i + 1, last);
        int i2 = Math.min(i + 2, last);
        int i3 = Math.min(i + 3, last);
        DoubleVector f0 = broadcast(SPECIES, lefts[i]);
        DoubleVector f1 = broadcast(SPECIES, lefts[i1]);
        DoubleVector f2 = broadcast(SPECIES, lefts[i2]);
        DoubleVector f3 = broadcast(SPECIES, lefts[i3]);
        for (int left = states; left > 0; left -= WIDTH) {
            int j = Math.max(0, left - WIDTH);
            DoubleVector w = fromArray(SPECIES, rights, j);
            w.mul(f3).intoArray(gradient, first + i3 * states + j);
            w.mul(f2).intoArray(gradient, first + i2 * states + j);
            w.mul(f1).intoArray(gradient, first + i1 * states + j);
            w.mul(f0).intoArray(gradient, first + i * states + j);
        }
    }

    void flush(Trellis trellis) {
        for (int i = 0; i < states && end > 0; i += ROWS) {
            for (int j = 0; j < stride; j += PAIR) {
                add(trellis.sums, trellis.sum(waitingFor) + j, i, j);
            }
        }
        end = 0;
    }

    private void add(double[] sums, int first, int i, int j) {
        DoubleVector a0 = zero(SPECIES);
        DoubleVector a1 = a0;
        DoubleVector a2 = a0;
        DoubleVector a3 = a0;
        DoubleVector b0 = a0;
        DoubleVector b1 = a0;
        DoubleVector b2 = a0;
        DoubleVector b3 = a0;
        for (int term = 0; term < end; term += stride) {
            DoubleVector a = fromArray(SPECIES, rights, term + j);
            DoubleVector b = fromArray(SPECIES, rights, term + j + WIDTH);
            DoubleVector f = broadcast(SPECIES, lefts[term + i]);
            a0 = a.fma(f, a0);
            b0 = b.fma(f, b0);
            f = broadcast(SPECIES, lefts[term + i + 1]);
            a1 = a.fma(f, a1);
            b1 = b.fma(f, b1);
            f = broadcast(SPECIES, lefts[term + i + 2]);
            a2 = a.fma(f, a2);
            b2 = b.fma(f, b2);
            f = broadcast(SPECIES, lefts[term + i + 3]);
            a3 = a.fma(f, a3);
            b3 = b.fma(f, b3);
        }
        int row1 = first + Math.min(i + 1, states - 1) * stride;
        int row2 = first + Math.min(i + 2, states - 1) * stride;
        int row3 = first + Math.min(i + 3, states - 1) * stride;
        int row0 = first + i * stride;
        a0.add(fromArray(SPECIES, sums, row0)).intoArray(sums, row0);
        b0.add(fromArray(SPECIES, sums, row0 + WIDTH)).intoArray(sums, row0 + WIDTH);
        a1.add(fromArray(SPECIES, sums, row1)).intoArray(sums, row1);
        b1.add(fromArray(SPECIES, sums, row1 + WIDTH)).intoArray(sums, row1 + WIDTH);
        a2.add(fromArray(SPECIES, sums, row2)).intoArray(sums, row2);
        b2.add(fromArray(SPECIES, sums, row2 + WIDTH)).intoArray(sums, row2 + WIDTH);
        a3.add(fromArray(SPECIES, sums, row3)).intoArray(sums, row3);
        b3.add(fromArray(SPECIES, sums, row3 + WIDTH)).intoArray(sums, row3 + WIDTH);
    }
}
