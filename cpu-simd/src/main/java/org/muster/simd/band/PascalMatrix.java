package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.broadcast;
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
    /** The partial sums of the last tile's highest state, on which the next tile builds. */
    private final double[] edge = Lanes.rows(Band.MOST_STATES);

    /** ω to the power of the next tile's first state. */
    private final double[] power = Lanes.rows(1);

    /** Sets y to Pᵀ x, which may be in place. One row of {@code gs} holds g. */
    static void multiplyTransposed(Band x, double[] gs, int row, Band y) {
        x.pad(0);
        for (int s = 0; s < x.to; s += Band.TILE) {
            sweep(s == 0 ? x.values : y.values, s * WIDTH, x.to * WIDTH, gs, row * WIDTH, y.values);
        }
        y.from = 0;
        y.to = x.to;
    }

    /** Horner's scheme for eight Taylor coefficients at g, which leaves above them the quotient for the next sweep. */
    private static void sweep(double[] in, int at, int end, double[] gs, int atG, double[] out) {
        DoubleVector g = fromArray(SPECIES, gs, atG);
        DoubleVector d0 = zero(SPECIES), d1 = d0, d2 = d0, d3 = d0, d4 = d0, d5 = d0, d6 = d0, d7 = d0;
        for (int i = end - WIDTH; i >= at; i -= WIDTH) {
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
     * Extends y = P z to the end of a later tile, where z(s) = x(s) ωˢ scales(s). One row of {@code gs} holds g, and of
     * {@code omegas} ω. Unless y is empty, it must be what the last call left.
     */
    void multiply(Band x, double[] omegas, double[] scales, double[] gs, int row, Band y, int to) {
        if (y.to == 0) {
            broadcast(SPECIES, 1.0).intoArray(power, 0);
        }
        for (int n = Band.endOfTile(x.to); n < to; n++) {
            zero(SPECIES).intoArray(x.values, n * WIDTH);
        }
        for (int n = y.to; n < to; n += Band.TILE) {
            tile(x.values, omegas, scales, gs, row * WIDTH, n, y.values);
        }
        y.to = to;
    }

    /** y(n) = D(n, n), where D(n, 0) = z(n) and D(n, j) = D(n, j − 1) + g D(n − 1, j − 1). */
    private void tile(double[] in, double[] omegas, double[] scales, double[] gs, int atG, int n, double[] out) {
        int at = n * WIDTH;
        double[] edge = this.edge;
        DoubleVector w = fromArray(SPECIES, omegas, atG), w2 = w.mul(w), w4 = w2.mul(w2);
        DoubleVector p0 = fromArray(SPECIES, power, 0), p2 = p0.mul(w2), p4 = p0.mul(w4), p6 = p2.mul(w4);
        p4.mul(w4).intoArray(power, 0);
        DoubleVector r0 = fromArray(SPECIES, in, at).mul(p0).mul(scales[n]);
        DoubleVector r1 = fromArray(SPECIES, in, at + WIDTH).mul(p0.mul(w)).mul(scales[n + 1]);
        DoubleVector r2 = fromArray(SPECIES, in, at + 2 * WIDTH).mul(p2).mul(scales[n + 2]);
        DoubleVector r3 = fromArray(SPECIES, in, at + 3 * WIDTH).mul(p2.mul(w)).mul(scales[n + 3]);
        DoubleVector r4 = fromArray(SPECIES, in, at + 4 * WIDTH).mul(p4).mul(scales[n + 4]);
        DoubleVector r5 = fromArray(SPECIES, in, at + 5 * WIDTH).mul(p4.mul(w)).mul(scales[n + 5]);
        DoubleVector r6 = fromArray(SPECIES, in, at + 6 * WIDTH).mul(p6).mul(scales[n + 6]);
        DoubleVector r7 = fromArray(SPECIES, in, at + 7 * WIDTH).mul(p6.mul(w)).mul(scales[n + 7]);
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
