package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.Lanes;

/**
 * A distribution on 0, 1, …, for each lane, to convolve bands with.
 *
 * <p>Entry j is in row {@code FIRST + j}. A tile of zeros on either side lets the kernel run off both ends. Every
 * value is a probability, so nothing can overflow.
 */
final class ConvolutionFilter {
    static final int FIRST = Band.TILE;

    final double[] values = Lanes.rows(FIRST + PoissonRates.MOST_TERMS + 2 * Band.TILE);
    private int length;

    int length() {
        return length;
    }

    /** Declares how many entries have been written. */
    void end(int length) {
        this.length = length;
        int at = (FIRST + length) * WIDTH;
        for (int row = 0; row < Band.TILE; row++) {
            zero(SPECIES).intoArray(values, at + row * WIDTH);
        }
    }

    /** Sets y(m) to Σₙ x(n) filter(m − n), for m from {@code from} to before {@code to}. */
    void convolve(Band x, Band y, int from, int to) {
        for (int m = from; m < to; m += Band.TILE) {
            int first = Math.max(x.from, m - length + 1);
            int terms = Math.min(x.to, m + Band.TILE) - first;
            tile(x.values, first, 1, terms, m - first, y.values, m, 1);
        }
    }

    /** Sets x(n) to Σₘ filter(m − n) y(m), for n from {@code from} to before {@code to}: the adjoint of convolving. */
    void correlate(Band y, Band x, int from, int to) {
        x.from = from;
        x.to = to;
        for (int n = from; n < to; n += Band.TILE) {
            int top = n + Band.TILE - 1;
            int last = Math.min(y.to, top + length) - 1;
            int terms = last + 1 - Math.max(y.from, n);
            tile(y.values, last, -1, terms, last - top, x.values, top, -1);
        }
    }

    /**
     * Sets out(outRow + r outStep) to Σₜ in(inRow + t inStep) filter(tap + r − t), for r below 8 and t below terms. The
     * filter slides through registers, so eight multiply-adds cost two loads.
     */
    private void tile(double[] in, int inRow, int inStep, int terms, int tap, double[] out, int outRow, int outStep) {
        DoubleVector y0 = zero(SPECIES), y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0;
        double[] filter = values;
        int at = (FIRST + (terms > 0 ? tap : 0)) * WIDTH;
        DoubleVector k1 = fromArray(SPECIES, filter, at + WIDTH);
        DoubleVector k2 = fromArray(SPECIES, filter, at + 2 * WIDTH);
        DoubleVector k3 = fromArray(SPECIES, filter, at + 3 * WIDTH);
        DoubleVector k4 = fromArray(SPECIES, filter, at + 4 * WIDTH);
        DoubleVector k5 = fromArray(SPECIES, filter, at + 5 * WIDTH);
        DoubleVector k6 = fromArray(SPECIES, filter, at + 6 * WIDTH);
        DoubleVector k7 = fromArray(SPECIES, filter, at + 7 * WIDTH);
        for (int i = inRow * WIDTH, end = at - terms * WIDTH; at > end; at -= WIDTH, i += inStep * WIDTH) {
            DoubleVector x = fromArray(SPECIES, in, i);
            y7 = x.fma(k7, y7);
            y6 = x.fma(k6, y6);
            y5 = x.fma(k5, y5);
            y4 = x.fma(k4, y4);
            y3 = x.fma(k3, y3);
            y2 = x.fma(k2, y2);
            y1 = x.fma(k1, y1);
            k7 = k6;
            k6 = k5;
            k5 = k4;
            k4 = k3;
            k3 = k2;
            k2 = k1;
            k1 = fromArray(SPECIES, filter, at);
            y0 = x.fma(k1, y0);
        }
        y0.intoArray(out, outRow * WIDTH);
        y1.intoArray(out, (outRow + outStep) * WIDTH);
        y2.intoArray(out, (outRow + 2 * outStep) * WIDTH);
        y3.intoArray(out, (outRow + 3 * outStep) * WIDTH);
        y4.intoArray(out, (outRow + 4 * outStep) * WIDTH);
        y5.intoArray(out, (outRow + 5 * outStep) * WIDTH);
        y6.intoArray(out, (outRow + 6 * outStep) * WIDTH);
        y7.intoArray(out, (outRow + 7 * outStep) * WIDTH);
    }

    /** Adds to a row how much of the convolution with x lies at {@code end} or above. The band must start at 0. */
    void addMassBeyond(Band x, int end, double[] mass) {
        DoubleVector tail = zero(SPECIES);
        for (int j = length - 1; j > end; j--) {
            tail = tail.add(fromArray(SPECIES, values, (FIRST + j) * WIDTH));
        }
        DoubleVector sum = fromArray(SPECIES, mass, 0);
        for (int n = Math.max(0, end - length + 1); n < x.to; n++) {
            tail = tail.add(fromArray(SPECIES, values, Math.max(0, FIRST + end - n) * WIDTH));
            sum = fromArray(SPECIES, x.values, n * WIDTH).fma(tail, sum);
        }
        sum.intoArray(mass, 0);
    }
}
