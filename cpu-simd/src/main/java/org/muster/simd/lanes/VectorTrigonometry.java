package org.muster.simd.lanes;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * Sines and angles of whole arrays, for the reasons of {@link VectorMath}. Angles are in turns, which reduce exactly.
 */
public final class VectorTrigonometry {
    /** Adding and subtracting this rounds to a whole number. */
    private static final double ROUNDER = 0x1.8p52;

    private VectorTrigonometry() {}

    /** Writes the sine and 1 − cosine, which keeps its digits at small angles. Either may replace the turns. */
    public static void sineAndVersine(double[] turns, double[] sines, double[] versines, int from, int to) {
        for (int i = from * WIDTH; i < to * WIDTH; i += WIDTH) {
            DoubleVector turn = fromArray(SPECIES, turns, i);
            DoubleVector quarter = turn.sub(turn.add(ROUNDER).sub(ROUNDER)).mul(Math.PI / 2);
            DoubleVector z = quarter.mul(quarter);
            DoubleVector sine = z.fma(-1.0 / 1307674368000L, 1.0 / 6227020800L)
                    .fma(z, broadcast(SPECIES, -1.0 / 39916800))
                    .fma(z, broadcast(SPECIES, 1.0 / 362880))
                    .fma(z, broadcast(SPECIES, -1.0 / 5040))
                    .fma(z, broadcast(SPECIES, 1.0 / 120))
                    .fma(z, broadcast(SPECIES, -1.0 / 6))
                    .fma(z.mul(quarter), quarter);
            DoubleVector square = sine.mul(sine);
            DoubleVector halfSine = sine.add(sine).mul(square.fma(-1.0, 1.0).sqrt());
            halfSine.mul(square.fma(-4.0, 2.0)).intoArray(sines, i);
            halfSine.mul(halfSine.add(halfSine)).intoArray(versines, i);
        }
    }

    /** Writes the angles of points (x, y) with x ≥ 0, by halving three times and then the arctangent's series. */
    public static void angle(double[] x, double[] y, double[] turns, int from, int to) {
        for (int i = from * WIDTH; i < to * WIDTH; i += WIDTH) {
            DoubleVector height = fromArray(SPECIES, y, i);
            DoubleVector square = height.mul(height);
            DoubleVector base = fromArray(SPECIES, x, i);
            base = base.add(base.fma(base, square).sqrt());
            base = base.add(base.fma(base, square).sqrt());
            base = base.add(base.fma(base, square).sqrt());
            DoubleVector tangent = height.div(base);
            DoubleVector z = tangent.mul(tangent);
            z.fma(1.0 / 21, -1.0 / 19)
                    .fma(z, broadcast(SPECIES, 1.0 / 17))
                    .fma(z, broadcast(SPECIES, -1.0 / 15))
                    .fma(z, broadcast(SPECIES, 1.0 / 13))
                    .fma(z, broadcast(SPECIES, -1.0 / 11))
                    .fma(z, broadcast(SPECIES, 1.0 / 9))
                    .fma(z, broadcast(SPECIES, -1.0 / 7))
                    .fma(z, broadcast(SPECIES, 1.0 / 5))
                    .fma(z, broadcast(SPECIES, -1.0 / 3))
                    .fma(z.mul(tangent), tangent)
                    .mul(4 / Math.PI)
                    .intoArray(turns, i);
        }
    }
}
