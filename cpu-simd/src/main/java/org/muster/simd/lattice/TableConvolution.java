package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;

/** Convolutions of tables. The filter's spare rows must be zero, and the result's are overwritten. */
final class TableConvolution {
    private static final int TILE = LaneTable.TILE;

    private TableConvolution() {}

    /** Sets y(m) to Σₙ x(n) filter(m − n). */
    static void convolve(LaneTable x, LaneTable filter, LaneTable y) {
        for (int m = -y.below; m <= y.above; m += TILE) {
            int first = Math.max(-x.below, m - filter.above);
            int terms = Math.min(x.above, Math.min(m + TILE - 1, y.above) + filter.below) - first + 1;
            int tap = filter.at(terms > 0 ? m - first : 0);
            tile(x.values, x.at(first), WIDTH, terms, filter.values, tap, y.values, y.at(m));
        }
    }

    /** Sets x(n) to Σₘ filter(m − n) y(m), which is the adjoint of convolving. */
    static void correlate(LaneTable y, LaneTable filter, LaneTable x) {
        for (int n = x.above; n >= -x.below; n -= TILE) {
            int last = Math.min(y.above, n + filter.above);
            int terms = last - Math.max(-y.below, Math.max(n - TILE + 1, -x.below) - filter.below) + 1;
            int tap = filter.at(terms > 0 ? last - n : 0);
            tile(y.values, y.at(last), -WIDTH, terms, filter.values, tap, x.values, x.at(n));
        }
    }

    private static void tile(double[] in, int i, int step, int terms, double[] filter, int at, double[] out, int o) {
        DoubleVector y0 = zero(SPECIES), y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0;
        DoubleVector k1 = fromArray(SPECIES, filter, at + WIDTH);
        DoubleVector k2 = fromArray(SPECIES, filter, at + 2 * WIDTH);
        DoubleVector k3 = fromArray(SPECIES, filter, at + 3 * WIDTH);
        DoubleVector k4 = fromArray(SPECIES, filter, at + 4 * WIDTH);
        DoubleVector k5 = fromArray(SPECIES, filter, at + 5 * WIDTH);
        DoubleVector k6 = fromArray(SPECIES, filter, at + 6 * WIDTH);
        DoubleVector k7 = fromArray(SPECIES, filter, at + 7 * WIDTH);
        for (int end = at - terms * WIDTH; at > end; at -= WIDTH, i += step) {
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
        y0.intoArray(out, o);
        y1.intoArray(out, o + step);
        y2.intoArray(out, o + 2 * step);
        y3.intoArray(out, o + 3 * step);
        y4.intoArray(out, o + 4 * step);
        y5.intoArray(out, o + 5 * step);
        y6.intoArray(out, o + 6 * step);
        y7.intoArray(out, o + 7 * step);
    }
}
