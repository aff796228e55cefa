package org.muster.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.muster.hmm.Contributions;
import org.muster.hmm.Objective;

/** Checks a likelihood's terms against the likelihood itself, and against differences of their own values. */
public final class TermAssertions {
    private static final double STEP = 1e-5;

    private TermAssertions() {}

    /** Asserts that the weighted terms add up to the value and the gradient, and that each has its own gradient. */
    public static void assertTerms(Objective likelihood, double[] point) {
        assertTermsAddUp(likelihood, point);
        Contributions terms = likelihood.contributions().orElseThrow();
        double[][] gradients = terms.gradients(point);
        for (int k = 0; k < point.length; k++) {
            double[] above = terms.values(moved(point, k, STEP));
            double[] below = terms.values(moved(point, k, -STEP));
            for (int term = 0; term < terms.size(); term++) {
                double slope = (above[term] - below[term]) / (2 * STEP);
                assertThat(gradients[term][k]).isCloseTo(slope, within(1e-6 * Math.max(1, Math.abs(slope))));
                if (slope != 0) {
                    assertThat(terms.coefficients(term)).contains(k);
                }
            }
        }
    }

    /** Asserts only that they add up. */
    public static void assertTermsAddUp(Objective likelihood, double[] point) {
        Contributions terms = likelihood.contributions().orElseThrow();
        double[] weights = terms.weights();
        double[] values = terms.values(point);
        double[][] gradients = terms.gradients(point);
        assertThat(weights).hasSize(terms.size()).hasSameSizeAs(values).hasSameSizeAs(gradients);
        double[] gradient = new double[point.length];
        double value = likelihood.valueAndGradient(point, gradient);
        var rounding = within(1e-12 * Math.max(1, Math.abs(value)));
        assertThat(sum(weights, term -> values[term])).isCloseTo(value, rounding);
        assertThat(IntStream.range(0, point.length)
                        .mapToDouble(k -> sum(weights, term -> gradients[term][k]))
                        .toArray())
                .containsExactly(gradient, rounding);
    }

    private static double sum(double[] weights, IntToDoubleFunction each) {
        return IntStream.range(0, weights.length)
                .mapToDouble(term -> weights[term] * each.applyAsDouble(term))
                .sum();
    }

    private static double[] moved(double[] point, int k, double step) {
        double[] moved = point.clone();
        moved[k] += step;
        return moved;
    }
}
