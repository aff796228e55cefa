package org.muster.simd.lanes;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The exponential and the logarithm of whole arrays, to within two units in the last place.
 *
 * <p>The Vector API's own differ between the interpreter and compiled code, which would make a result depend on when
 * it was computed, and they drop to scalar code for the infinities that stand for fixed values here.
 */
public final class VectorMath {
    /** log 2 in two parts, the first short enough that its product with any exponent is exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds to a whole number, and leaves that number, with the exponent's bias, in the lowest bits. */
    private static final double ROUNDER = 0x1.8p52 + 1023;

    private static final long SQRT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
    private static final long ONE_BITS = Double.doubleToLongBits(1);
    private static final long MANTISSA = (1L << 52) - 1;

    private VectorMath() {}

    /** Sets {@code y} to exp(sign × x), or to 0 below e⁻⁷⁰⁸, as 2ᵏ eʳ with |r| ≤ log(2) / 2. */
    public static void exp(double sign, double[] x, double[] y, int from, int to) {
        for (int i = from * WIDTH; i < to * WIDTH; i += WIDTH) {
            DoubleVector argument = fromArray(SPECIES, x, i).mul(sign);
            DoubleVector rounded = argument.fma(1 / (LN2_HIGH + LN2_LOW), ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(broadcast(SPECIES, -LN2_LOW), k.fma(broadcast(SPECIES, -LN2_HIGH), argument));
            // Estrin's scheme, since the time goes in waiting for one product after another.
            DoubleVector r2 = r.mul(r), r4 = r2.mul(r2);
            DoubleVector low = r.fma(1.0 / 120, 1.0 / 24).fma(r2, r.fma(1.0 / 6, 0.5));
            DoubleVector middle = r.fma(1.0 / 362880, 1.0 / 40320).fma(r2, r.fma(1.0 / 5040, 1.0 / 720));
            DoubleVector high = r.fma(1.0 / 6227020800L, 1.0 / 479001600).fma(r2, r.fma(1.0 / 39916800, 1.0 / 3628800));
            DoubleVector series = high.fma(r4, middle).fma(r4, low).fma(r2, r).add(1.0);
            DoubleVector power = rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            series.mul(power)
                    .blend(0.0, argument.lt(-708.0))
                    .blend(Double.POSITIVE_INFINITY, argument.compare(VectorOperators.GT, 709.0))
                    .intoArray(y, i);
        }
    }

    /**
     * Replaces x by log x, or by −∞ below the least normal number, as k log 2 + 2 artanh((m − 1) / (m + 1)) with
     * x = 2ᵏ m and √½ ≤ m &lt; √2.
     */
    public static void log(double[] x, int from, int to) {
        for (int i = from * WIDTH; i < to * WIDTH; i += WIDTH) {
            DoubleVector argument = fromArray(SPECIES, x, i);
            LongVector bits = argument.reinterpretAsLongs().add(ONE_BITS - SQRT_HALF_BITS);
            DoubleVector m = bits.and(MANTISSA).add(SQRT_HALF_BITS).reinterpretAsDoubles();
            DoubleVector k = bits.lanewise(VectorOperators.LSHR, 52)
                    .or(Double.doubleToRawLongBits(0x1.8p52))
                    .reinterpretAsDoubles()
                    .sub(ROUNDER);
            DoubleVector s = m.sub(1.0).div(m.add(1.0));
            DoubleVector z = s.mul(s);
            DoubleVector z2 = z.mul(z), z4 = z2.mul(z2);
            DoubleVector low = z.fma(2.0 / 9, 2.0 / 7).fma(z2, z.fma(2.0 / 5, 2.0 / 3));
            DoubleVector middle = z.fma(2.0 / 17, 2.0 / 15).fma(z2, z.fma(2.0 / 13, 2.0 / 11));
            DoubleVector series = z.fma(2.0 / 21, 2.0 / 19).fma(z4, middle).fma(z4, low);
            DoubleVector log =
                    series.fma(z.mul(s), k.mul(LN2_LOW)).add(s.add(s)).add(k.mul(LN2_HIGH));
            argument.blend(log, argument.lt(Double.POSITIVE_INFINITY))
                    .blend(Double.NEGATIVE_INFINITY, argument.lt(Double.MIN_NORMAL))
                    .intoArray(x, i);
        }
    }
}
