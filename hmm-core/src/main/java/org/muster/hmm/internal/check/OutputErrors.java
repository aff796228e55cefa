package org.muster.hmm.internal.check;

/**
 * The largest differences in each of the {@link BackendOutputs}, or the largest that are allowed. They are relative
 * above 1 and absolute below.
 */
public record OutputErrors(double value, double gradient, double chains, double smoothed, double repeat) {
    /** Returns one difference. It is infinite if either number is NaN, or if infinities do not match. */
    public static double between(double actual, double expected) {
        if (actual == expected) {
            return 0;
        }
        double gap = Math.abs(actual - expected) / Math.max(1, Math.abs(expected));
        return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
    }

    /** Returns the largest difference, which is infinite if the lengths differ. */
    public static double between(double[] actual, double[] expected) {
        if (actual.length != expected.length) {
            return Double.POSITIVE_INFINITY;
        }
        double largest = 0;
        for (int i = 0; i < expected.length; i++) {
            largest = Math.max(largest, between(actual[i], expected[i]));
        }
        return largest;
    }

    public boolean areWithin(OutputErrors tolerance) {
        return value <= tolerance.value
                && gradient <= tolerance.gradient
                && chains <= tolerance.chains
                && smoothed <= tolerance.smoothed
                && repeat <= tolerance.repeat;
    }
}
