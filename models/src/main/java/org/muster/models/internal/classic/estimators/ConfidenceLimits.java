package org.muster.models.internal.classic.estimators;

import java.util.function.DoublePredicate;

/** Finds the confidence limits of a population's size, as the sizes at which a test begins or ceases to reject. */
final class ConfidenceLimits {
    /** No population is this large, and whole numbers are still exact. */
    private static final double FARTHEST = 0x1p52;

    private static final double NEGLIGIBLE = 1e-18;

    private ConfidenceLimits() {}

    /** Returns the least number from a start at which a condition holds from then on, or infinity if there is none. */
    static double leastSize(double start, DoublePredicate holds) {
        if (holds.test(start)) {
            return start;
        }
        double low = start;
        double high = start + 1;
        while (!holds.test(high)) {
            if (high > FARTHEST) {
                return Double.POSITIVE_INFINITY;
            }
            low = high;
            high *= 2;
        }
        for (double middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /**
     * Returns the probability that a catch, drawn without replacement, has at most so many marked animals. The sizes
     * that a search tries are far beyond the ints of the library's distribution.
     */
    static double hypergeometric(double size, double marks, double caught, double atMost) {
        // Terms are relative to that at the mode, so none overflows, and the far ones are never reached.
        double mode = Math.min(Math.floor((caught + 1) * (marks + 1) / (size + 2)), Math.min(marks, caught));
        double slack = size - marks - caught;
        double total = 0;
        double tail = 0;
        double term = 1;
        for (double k = mode; term > NEGLIGIBLE; k++) {
            total += term;
            tail += k <= atMost ? term : 0;
            term *= (marks - k) * (caught - k) / ((k + 1) * (slack + k + 1));
        }
        term = 1;
        for (double k = mode; term > NEGLIGIBLE; k--) {
            term *= k * (slack + k) / ((marks - k + 1) * (caught - k + 1));
            total += term;
            tail += k - 1 <= atMost ? term : 0;
        }
        return tail / total;
    }
}
