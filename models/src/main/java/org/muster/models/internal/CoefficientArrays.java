package org.muster.models.internal;

import java.util.Arrays;

/** Checks on the arrays that callers pass to a likelihood. */
public final class CoefficientArrays {
    private CoefficientArrays() {}

    /** Refuses an array that does not have one entry for each coefficient. */
    public static void requireLength(double[] array, int coefficients) {
        if (array.length != coefficients) {
            throw new IllegalArgumentException(
                    "expected an array for " + coefficients + " coefficients but got one for " + array.length);
        }
    }

    /** Checks a gradient's length and that it is not the point's own array, and sets it to zero. */
    @SuppressWarnings("ReferenceEquality") // It is the very same array that would do harm.
    public static void clearGradient(double[] gradient, double[] point, int coefficients) {
        if (gradient == point) {
            throw new IllegalArgumentException("the gradient needs an array of its own");
        }
        requireLength(gradient, coefficients);
        Arrays.fill(gradient, 0);
    }

    /** Checks that there are so many coefficients, and that each is finite. */
    public static void requireFinite(double[] coefficients, int length) {
        requireLength(coefficients, length);
        if (!Arrays.stream(coefficients).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("coefficients must be finite");
        }
    }
}
