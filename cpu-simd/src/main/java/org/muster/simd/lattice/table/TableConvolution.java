package org.muster.simd.lattice.table;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;

/** Convolution of tables, in tiles whose sums stay in registers. */
public final class TableConvolution {
    private static final int TILE = LaneTable.TILE;

    private TableConvolution() {}

    /** Sets y(m) to Σₙ x(n) filter(m − n). The filter's spare rows must be zero, and the others' are overwritten. */
    public static void convolve(LaneTable x, LaneTable filter, LaneTable y) {
        zero(SPECIES).intoArray(x.values, x.end());
        for (int m = -y.below; m <= y.above; m += TILE) {
            int first = Math.max(-x.below, m - filter.above);
            int terms = Math.min(x.above, Math.min(m + TILE - 1, y.above) + filter.below) - first + 1;
            if (y.above - m < TILE / 2) {
                halfTile(x.values, x.at(first), terms, filter.values, filter.at(m - first), y.values, y.at(m));
            } else {
                tile(x.values, x.at(first), terms, filter.values, filter.at(m - first), y.values, y.at(m));
            }
        }
    }

    /**
     * Sets row r after {@code o} to the sum over t of row t after {@code i} times row r − t after {@code at}. It takes
     * two terms at a time, so an odd number reads one more. The loop's constant steps let its bounds checks be hoisted.
     */
    private static void tile(double[] in, int i, int terms, double[] filter, int at, double[] out, int o) {
        DoubleVector y0 = zero(SPECIES), y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0;
        for (int end = at - terms * WIDTH; at > end; at -= 2 * WIDTH, i += 2 * WIDTH) {
            DoubleVector a = fromArray(SPECIES, in, i);
            DoubleVector b = fromArray(SPECIES, in, i + WIDTH);
            DoubleVector k = fromArray(SPECIES, filter, at + 7 * WIDTH);
            y7 = a.fma(k, y7);
            k = fromArray(SPECIES, filter, at + 6 * WIDTH);
            y6 = a.fma(k, y6);
            y7 = b.fma(k, y7);
            k = fromArray(SPECIES, filter, at + 5 * WIDTH);
            y5 = a.fma(k, y5);
            y6 = b.fma(k, y6);
            k = fromArray(SPECIES, filter, at + 4 * WIDTH);
            y4 = a.fma(k, y4);
            y5 = b.fma(k, y5);
            k = fromArray(SPECIES, filter, at + 3 * WIDTH);
            y3 = a.fma(k, y3);
            y4 = b.fma(k, y4);
            k = fromArray(SPECIES, filter, at + 2 * WIDTH);
            y2 = a.fma(k, y2);
            y3 = b.fma(k, y3);
            k = fromArray(SPECIES, filter, at + WIDTH);
            y1 = a.fma(k, y1);
            y2 = b.fma(k, y2);
            k = fromArray(SPECIES, filter, at);
            y0 = a.fma(k, y0);
            y1 = b.fma(k, y1);
            k = fromArray(SPECIES, filter, at - WIDTH);
            y0 = b.fma(k, y0);
        }
        y0.intoArray(out, o);
        y1.intoArray(out, o + WIDTH);
        y2.intoArray(out, o + 2 * WIDTH);
        y3.intoArray(out, o + 3 * WIDTH);
        y4.intoArray(out, o + 4 * WIDTH);
        y5.intoArray(out, o + 5 * WIDTH);
        y6.intoArray(out, o + 6 * WIDTH);
        y7.intoArray(out, o + 7 * WIDTH);
    }

    private static void halfTile(double[] in, int i, int terms, double[] filter, int at, double[] out, int o) {
        DoubleVector y0 = zero(SPECIES), y1 = y0, y2 = y0, y3 = y0;
        for (int end = at - terms * WIDTH; at > end; at -= 2 * WIDTH, i += 2 * WIDTH) {
            DoubleVector a = fromArray(SPECIES, in, i);
            DoubleVector b = fromArray(SPECIES, in, i + WIDTH);
            DoubleVector k = fromArray(SPECIES, filter, at + 3 * WIDTH);
            y3 = a.fma(k, y3);
            k = fromArray(SPECIES, filter, at + 2 * WIDTH);
            y2 = a.fma(k, y2);
            y3 = b.fma(k, y3);
            k = fromArray(SPECIES, filter, at + WIDTH);
            y1 = a.fma(k, y1);
            y2 = b.fma(k, y2);
            k = fromArray(SPECIES, filter, at);
            y0 = a.fma(k, y0);
            y1 = b.fma(k, y1);
            k = fromArray(SPECIES, filter, at - WIDTH);
            y0 = b.fma(k, y0);
        }
        y0.intoArray(out, o);
        y1.intoArray(out, o + WIDTH);
        y2.intoArray(out, o + 2 * WIDTH);
        y3.intoArray(out, o + 3 * WIDTH);
    }
}
