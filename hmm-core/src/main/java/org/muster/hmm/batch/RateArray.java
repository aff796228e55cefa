package org.muster.hmm.batch;

/**
 * One of a caller's arrays, and the run of the engine's coefficients that holds its logarithms or logits.
 *
 * @param first the coefficient of its first entry
 */
record RateArray(CountRate rate, Range range, int first, int length) {
    /** The values that a rate may take. */
    enum Range {
        PROBABILITY("from 0 to 1"),
        NOT_NEGATIVE("finite and not negative"),
        POSITIVE("finite and above 0");

        final String rule;

        Range(String rule) {
            this.rule = rule;
        }

        boolean holds(double value) {
            return switch (this) {
                case PROBABILITY -> value >= 0 && value <= 1;
                case NOT_NEGATIVE -> value >= 0 && value < Double.POSITIVE_INFINITY;
                case POSITIVE -> value > 0 && value < Double.POSITIVE_INFINITY;
            };
        }
    }

    /** Returns what a value's coefficient is the logarithm of: its odds, or the value itself. */
    double antilog(double value) {
        return range == Range.PROBABILITY ? value / (1 - value) : value;
    }

    /** Returns the derivative by a value, from that by its link. At the ends of its range, that is taken to be 0. */
    double derivative(double value, double byLink) {
        double slope = range == Range.PROBABILITY ? value * (1 - value) : value;
        return slope == 0 || byLink == 0 ? 0 : byLink / slope;
    }
}
