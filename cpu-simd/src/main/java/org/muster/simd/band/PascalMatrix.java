package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.Lanes;

/**
 * Products with the triangular matrix P(n, s) = (n choose s) gⁿ⁻ˢ, where each lane has its own g ≥ 0.
 *
 * <p>Pascal's rule gives either product in k²/2 multiply-adds for k states, with no table. Eight sums stay in
 * registers, so eight multiply-adds cost one load and one store. Nothing is subtracted, so every result has full
 * relative precision.
 */
final class PascalMatrix {
    private static final int HALF = Band.TILE / 2;

    /** The partial sums of the last tile's highest state, on which the next tile builds. */
    private final double[] edge = Lanes.rows(Band.MOST_STATES);

    /** Sets y to Pᵀ x, which may be in place. One row of {@code gs} holds g. */
    static void multiplyTransposed(Band x, double[] gs, int row, Band y) {
        x.pad(0);
        for (int s = 0; s < x.to; s += Band.TILE) {
            sweep(s == 0 ? x.values : y.values, s, x.to, gs, row * WIDTH, y.values);
        }
        y.from = 0;
        y.to = x.to;
    }

    /** Horner's scheme for eight Taylor coefficients at g, which leaves above them the quotient for the next sweep. */
    private static void sweep(double[] in, int s, int end, double[] gs, int atG, double[] out) {
        DoubleVector g = fromArray(SPECIES, gs, atG);
        DoubleVector d0 = zero(SPECIES), d1 = d0, d2 = d0, d3 = d0, d4 = d0, d5 = d0, d6 = d0, d7 = d0;
        for (int n = end - 1; n > s - 1; n--) {
            int i = n * WIDTH;
            DoubleVector x = fromArray(SPECIES, in, i);
            d7.intoArray(out, i + Band.TILE * WIDTH);
            d7 = d7.fma(g, d6);
            d6 = d6.fma(g, d5);
            d5 = d5.fma(g, d4);
            d4 = d4.fma(g, d3);
            d3 = d3.fma(g, d2);
            d2 = d2.fma(g, d1);
            d1 = d1.fma(g, d0);
            d0 = d0.fma(g, x);
        }
        int at = s * WIDTH;
        d0.intoArray(out, at);
        d1.intoArray(out, at + WIDTH);
        d2.intoArray(out, at + 2 * WIDTH);
        d3.intoArray(out, at + 3 * WIDTH);
        d4.intoArray(out, at + 4 * WIDTH);
        d5.intoArray(out, at + 5 * WIDTH);
        d6.intoArray(out, at + 6 * WIDTH);
        d7.intoArray(out, at + 7 * WIDTH);
    }

    /**
     * Extends y = P z to {@code to} or less than a tile past, where z(s) = x(s) weights(s) and x is held to the end of
     * a tile. One row of {@code gs} holds g. Unless y is empty, it must be what the last call left.
     */
    void multiply(Band x, double[] weights, double[] gs, int row, Band y, int to) {
        // The highest tile costs the most, so any half of a tile comes first.
        int n = y.to == 0 && Band.endOfTile(to) - to >= HALF ? HALF : y.to;
        for (int s = Band.endOfTile(x.to); s < n + Band.endOfTile(to - n); s++) {
            zero(SPECIES).intoArray(x.values, s * WIDTH);
        }
        if (n > y.to) {
            halfTile(x.values, weights, gs, row * WIDTH, y.values);
        }
        for (; n < to; n += Band.TILE) {
            tile(x.values, weights, gs, row * WIDTH, n, y.values);
        }
        y.to = n;
    }

    private void halfTile(double[] in, double[] weights, double[] gs, int atG, double[] out) {
        DoubleVector g = fromArray(SPECIES, gs, atG);
        DoubleVector r0 = fromArray(SPECIES, in, 0).mul(fromArray(SPECIES, weights, 0));
        DoubleVector r1 = fromArray(SPECIES, in, WIDTH).mul(fromArray(SPECIES, weights, WIDTH));
        DoubleVector r2 = fromArray(SPECIES, in, 2 * WIDTH).mul(fromArray(SPECIES, weights, 2 * WIDTH));
        DoubleVector r3 = fromArray(SPECIES, in, 3 * WIDTH).mul(fromArray(SPECIES, weights, 3 * WIDTH));
        r3.intoArray(edge, 0);
        r3 = r2.fma(g, r3);
        r2 = r1.fma(g, r2);
        r1 = r0.fma(g, r1);
        r3.intoArray(edge, WIDTH);
        r3 = r2.fma(g, r3);
        r2 = r1.fma(g, r2);
        r3.intoArray(edge, 2 * WIDTH);
        r3 = r2.fma(g, r3);
        r3.intoArray(edge, 3 * WIDTH);
        r0.intoArray(out, 0);
        r1.intoArray(out, WIDTH);
        r2.intoArray(out, 2 * WIDTH);
        r3.intoArray(out, 3 * WIDTH);
    }

    /** y(n) = D(n, n), where D(n, 0) = z(n) and D(n, j) = D(n, j − 1) + g D(n − 1, j − 1). */
    private void tile(double[] in, double[] weights, double[] gs, int atG, int n, double[] out) {
        int at = n * WIDTH;
        double[] edge = this.edge;
        DoubleVector r0 = fromArray(SPECIES, in, at).mul(fromArray(SPECIES, weights, at));
        DoubleVector r1 = fromArray(SPECIES, in, at + WIDTH).mul(fromArray(SPECIES, weights, at + WIDTH));
        DoubleVector r2 = fromArray(SPECIES, in, at + 2 * WIDTH).mul(fromArray(SPECIES, weights, at + 2 * WIDTH));
        DoubleVector r3 = fromArray(SPECIES, in, at + 3 * WIDTH).mul(fromArray(SPECIES, weights, at + 3 * WIDTH));
        DoubleVector r4 = fromArray(SPECIES, in, at + 4 * WIDTH).mul(fromArray(SPECIES, weights, at + 4 * WIDTH));
        DoubleVector r5 = fromArray(SPECIES, in, at + 5 * WIDTH).mul(fromArray(SPECIES, weights, at + 5 * WIDTH));
        DoubleVector r6 = fromArray(SPECIES, in, at + 6 * WIDTH).mul(fromArray(SPECIES, weights, at + 6 * WIDTH));
        DoubleVector r7 = fromArray(SPECIES, in, at + 7 * WIDTH).mul(fromArray(SPECIES, weights, at + 7 * WIDTH));
        DoubleVector g = fromArray(SPECIES, gs, atG);
        for (int j = 0; j < at; j += WIDTH) {
            DoubleVector below = fromArray(SPECIES, edge, j);
            r7.intoArray(edge, j);
            r7 = r6.fma(g, r7);
            r6 = r5.fma(g, r6);
            r5 = r4.fma(g, r5);
            r4 = r3.fma(g, r4);
            r3 = r2.fma(g, r3);
            r2 = r1.fma(g, r2);
            r1 = r0.fma(g, r1);
            r0 = below.fma(g, r0);
        }
        // Each of the last turns finishes one more state.
        r7.intoArray(edge, at);
        r7 = r6.fma(g, r7);
        r6 = r5.fma(g, r6);
        r5 = r4.fma(g, r5);
        r4 = r3.fma(g, r4);
        r3 = r2.fma(g, r3);
        r2 = r1.fma(g, r2);
        r1 = r0.fma(g, r1);
        r7.intoArray(edge, at + WIDTH);
        r7 = r6.fma(g, r7);
        r6 = r5.fma(g, r6);
        r5 = r4.fma(g, r5);
        r4 = r3.fma(g, r4);
        r3 = r2.fma(g, r3);
        r2 = r1.fma(g, r2);
        r7.intoArray(edge, at + 2 * WIDTH);
        r7 = r6.fma(g, r7);
        r6 = r5.fma(g, r6);
        r5 = r4.fma(g, r5);
        r4 = r3.fma(g, r4);
        r3 = r2.fma(g, r3);
        r7.intoArray(edge, at + 3 * WIDTH);
        r7 = r6.fma(g, r7);
        r6 = r5.fma(g, r6);
        r5 = r4.fma(g, r5);
        r4 = r3.fma(g, r4);
        r7.intoArray(edge, at + 4 * WIDTH);
        r7 = r6.fma(g, r7);
        r6 = r5.fma(g, r6);
        r5 = r4.fma(g, r5);
        r7.intoArray(edge, at + 5 * WIDTH);
        r7 = r6.fma(g, r7);
        r6 = r5.fma(g, r6);
        r7.intoArray(edge, at + 6 * WIDTH);
        r7 = r6.fma(g, r7);
        r7.intoArray(edge, at + 7 * WIDTH);
        r0.intoArray(out, at);
        r1.intoArray(out, at + WIDTH);
        r2.intoArray(out, at + 2 * WIDTH);
        r3.intoArray(out, at + 3 * WIDTH);
        r4.intoArray(out, at + 4 * WIDTH);
        r5.intoArray(out, at + 5 * WIDTH);
        r6.intoArray(out, at + 6 * WIDTH);
        r7.intoArray(out, at + 7 * WIDTH);
    }
}
