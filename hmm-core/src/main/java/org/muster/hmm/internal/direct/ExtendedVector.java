package org.muster.hmm.internal.direct;

import java.util.Arrays;

/** Numbers that are not negative, each a mantissa with an exponent of its own, so that none can underflow. */
final class ExtendedVector {
    /** Beyond this exponent, a double is 0 or infinite. */
    private static final int BEYOND = 2_200;

    private final double[] mantissas;
    private final long[] exponents;

    /** Makes a vector of zeros. */
    ExtendedVector(int length) {
        mantissas = new double[length];
        exponents = new long[length];
    }

    /** Returns 2 to a power at which that is a normal number. */
    static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << (Double.PRECISION - 1));
    }

    private static double scale(double mantissa, long exponent) {
        return Math.abs(exponent) < Double.MAX_EXPONENT
                ? mantissa * powerOfTwo((int) exponent)
                : Math.scalb(mantissa, Math.clamp(exponent, -BEYOND, BEYOND));
    }

    int length() {
        return mantissas.length;
    }

    void clear(int from, int to) {
        Arrays.fill(mantissas, from, to, 0);
    }

    /** Adds a number to entry i. */
    void add(int i, double value) {
        int exponent = Math.getExponent(value);
        add(i, scale(value, -exponent), exponent);
    }

    /** Adds a factor times entry k of a vector to entry i. */
    void add(int i, double factor, ExtendedVector other, int k) {
        int exponent = Math.getExponent(factor);
        add(i, scale(factor, -exponent) * other.mantissas[k], other.exponents[k] + exponent);
    }

    private void add(int i, double mantissa, long exponent) {
        if (mantissa == 0) {
            return;
        }
        long common = exponent;
        double sum = mantissa;
        if (mantissas[i] != 0) {
            common = Math.max(exponent, exponents[i]);
            sum = scale(mantissa, exponent - common) + scale(mantissas[i], exponents[i] - common);
        }
        int excess = Math.getExponent(sum);
        mantissas[i] = scale(sum, -excess);
        exponents[i] = common + excess;
    }

    /** Returns the logarithm of entry i. */
    double log(int i) {
        return Math.log(mantissas[i]) + exponents[i] * Math.log(2);
    }

    /** Returns entry i over the first entry of a divisor. */
    double over(int i, ExtendedVector divisor) {
        return scale(mantissas[i] / divisor.mantissas[0], exponents[i] - divisor.exponents[0]);
    }

    /** Returns entry i times entry k of a vector, over the first entry of a divisor. */
    double timesOver(int i, ExtendedVector other, int k, ExtendedVector divisor) {
        return scale(
                mantissas[i] * other.mantissas[k] / divisor.mantissas[0],
                exponents[i] + other.exponents[k] - divisor.exponents[0]);
    }
}
