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
    /** A deviation's density is that of x = log σ. The inverse gamma's comes from the precision's gamma law. */
    static Stream<Arguments> laws() {
        return Stream.of(
                law("normal(1, 2)", x -> new NormalDistribution(1, 2).density(x)),
                law("logistic(-1, 0.5)", x -> new LogisticDistribution(-1, 0.5).density(x)),
                law("student_t(3, 1, 2.5)", x -> new TDistribution(3).density((x - 1) / 2.5) / 2.5),
                law("flat", _ -> 1),
                law("half_normal(2)", x -> 2 * new NormalDistribution(0, 2).density(Math.exp(x)) * Math.exp(x)),
                law("exponential(4)", x -> new ExponentialDistribution(0.25).density(Math.exp(x)) * Math.exp(x)),
                law(
                        "inv_gamma(3, 2)",
                        x -> new GammaDistribution(3, 0.5).density(Math.exp(-2 * x)) * 2 * Math.exp(-2 * x)));
    }

    private static Arguments law(String text, DoubleUnaryOperator density) {
        return Arguments.of(text, density);
    }

    @ParameterizedTest
    @MethodSource("laws")
    void theDensityAndItsSlopeAreThoseOfCommonsMath(String text, DoubleUnaryOperator density) {
        PriorDistribution.Differentiable law =
                (PriorDistribution.Differentiable) PriorRule.parse("*=" + text).distribution();
        assertThat(law).hasToString(text);
        for (double x : new double[] {-1.7, 0, 0.4, 2.2}) {
            assertThat(law.logDensity(x)).isCloseTo(Math.log(density.applyAsDouble(x)), within(1e-12));
            double slope = Math.log(density.applyAsDouble(x + 1e-5) / density.applyAsDouble(x - 1e-5)) / 2e-5;
            assertThat(law.derivative(x)).isCloseTo(slope, within(1e-7));
        }
    }

    @Test
    void theLogisticTailsAreStraightAndDoNotOverflow() {
        PriorDistribution.Logistic law = new PriorDistribution.Logistic(0, 1);
        assertThat(law.logDensity(-5000)).isEqualTo(-5000);
        assertThat(law.derivative(-5000)).isEqualTo(1);
    }
}
