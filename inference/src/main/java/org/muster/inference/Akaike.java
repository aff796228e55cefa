package org.muster.inference;

import java.util.Arrays;
import java.util.OptionalDouble;

/** Akaike's criterion for small samples, and the weights by which fits of the same data are compared. */
public final class Akaike {
    private Akaike() {}

    /**
     * Returns AICc, which does not exist unless the sample exceeds the parameters by more than 1. For QAICc, divide the
     * log-likelihood by ĉ and count ĉ among the parameters.
     *
     * @param logLikelihood at its maximum
     * @param parameters how many were estimated
     * @param sampleSize such as a model's {@code sampleSize()}
     */
    public static OptionalDouble corrected(double logLikelihood, int parameters, double sampleSize) {
        double k = parameters;
        return sampleSize > k + 1
                ? OptionalDouble.of(2 * k - 2 * logLikelihood + 2 * k * (k + 1) / (sampleSize - k - 1))
                : OptionalDouble.empty();
    }

    /**
     * Returns each model's share of the evidence, which is proportional to exp(−criterion / 2).
     *
     * @throws IllegalArgumentException if a criterion is not finite
     */
    public static double[] weights(double... criteria) {
        if (!Arrays.stream(criteria).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("expected finite criteria but got " + Arrays.toString(criteria));
        }
        double best = Arrays.stream(criteria).min().orElse(0);
        double[] odds =
                Arrays.stream(criteria).map(each -> Math.exp((best - each) / 2)).toArray();
        double total = Arrays.stream(odds).sum();
        return Arrays.stream(odds).map(each -> each / total).toArray();
    }
}
