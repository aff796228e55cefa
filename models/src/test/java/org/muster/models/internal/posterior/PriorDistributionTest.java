package org.muster.models.internal.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PriorDistributionTest {
    /** A deviation's density is that of x = log σ. The inverse gamma's comes from the precision's gamma. */
    static Stream<Arguments> distributions() {
        return Stream.of(
                distribution("normal(1, 2)", x -> new NormalDistribution(1, 2).density(x)),
                distribution("logistic(-1, 0.5)", x -> new LogisticDistribution(-1, 0.5).density(x)),
                distribution("student_t(3, 1, 2.5)", x -> new TDistribution(3).density((x - 1) / 2.5) / 2.5),
                distribution("flat", _ -> 1),
                distribution(
                        "half_normal(2)", x -> 2 * new NormalDistribution(0, 2).density(Math.exp(x)) * Math.exp(x)),
                distribution(
                        "exponential(4)", x -> new ExponentialDistribution(0.25).density(Math.exp(x)) * Math.exp(x)),
                distribution(
                        "inv_gamma(3, 2)",
                        x -> new GammaDistribution(3, 0.5).density(Math.exp(-2 * x)) * 2 * Math.exp(-2 * x)));
    }

    private static Arguments distribution(String text, DoubleUnaryOperator density) {
        return Arguments.of(text, density);
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void theDensityAndItsSlopeAreThoseOfCommonsMath(String text, DoubleUnaryOperator density) {
        PriorDistribution.Differentiable distribution =
                (PriorDistribution.Differentiable) PriorRule.parse("*=" + text).distribution();
        assertThat(distribution.text()).isEqualTo(text);
        for (double x : new double[] {-1.7, 0, 0.4, 2.2}) {
            assertThat(distribution.logDensity(x)).isCloseTo(Math.log(density.applyAsDouble(x)), within(1e-12));
            double slope = Math.log(density.applyAsDouble(x + 1e-5) / density.applyAsDouble(x - 1e-5)) / 2e-5;
            assertThat(distribution.derivative(x)).isCloseTo(slope, within(1e-7));
        }
    }

    @Test
    void theLogisticTailsAreStraightAndDoNotOverflow() {
        PriorDistribution.Logistic distribution = new PriorDistribution.Logistic(0, 1);
        assertThat(distribution.logDensity(-5000)).isEqualTo(-5000);
        assertThat(distribution.derivative(-5000)).isEqualTo(1);
    }
}
