package org.muster.models.internal.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.models.Priors;
import org.muster.models.internal.design.Link;
import org.muster.models.internal.design.ModelCoefficients;
import org.muster.models.internal.design.Parameter;
import org.muster.models.internal.formula.Formula;
import org.muster.models.internal.frame.SampleFrame;

class DefaultPriorsTest {
    /** Within each habitat and overall, t has mean 0 and root mean square 2. */
    private static final double[] T = {-3, -1, 0, 1, 3, 3, 1, 0, -1, -3};

    private static final SampleFrame DATA = new SampleFrame(10)
            .numbers("t", T)
            .with("year", row -> 2010 + T[row])
            .with("metres", row -> 900 + 250 * T[row])
            .with("flood", row -> row == 0 ? 1 : 0)
            .with("area", _ -> 1000)
            .with("plot", row -> row)
            .text("habitat", "a", "a", "a", "a", "a", "b", "b", "b", "b", "b");

    private static DesignPrior prior(Link link, String rightSide, double guess, String... rules) {
        ModelCoefficients model = new ModelCoefficients();
        model.add(new Parameter("p", link, Formula.parse("p ~ " + rightSide), List.of()), "", DATA);
        return new DesignPrior(
                model.entries().getFirst(),
                model.closestTo(_ -> guess),
                new PriorRules(Priors.defaults().with(rules)),
                new BitSet());
    }

    private static DesignPrior logit(String rightSide, String... rules) {
        return prior(Link.LOGIT, rightSide, 0.9, rules);
    }

    private static double logDensity(DesignPrior prior, double... coefficients) {
        return prior.logDensity(coefficients, new double[coefficients.length], new BitSet());
    }

    @Test
    void aProbabilityIsUniformAtTheMeansAndASlopeIsScaledToItsCovariate() {
        DesignPrior prior = logit("metres");
        assertThat(prior.lines())
                .containsExactly(
                        "p:(Intercept) = logistic(0, 1), with the covariates centred", "p:metres = normal(0, 0.003)");
        double expected = new LogisticDistribution(0, 1).logDensity(-4 + 900 * 0.005)
                + new NormalDistribution(0, 0.003).logDensity(0.005);
        assertThat(logDensity(prior, -4, 0.005)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void aRateIsCentredOnTheDataLessTheOffset() {
        assertThat(prior(Link.LOG, "1", 5000).lines()).containsExactly("p:(Intercept) = normal(8.5, 2.5)");
        assertThat(prior(Link.LOG, "0 + habitat + offset(log(area))", 5000).lines())
                .containsExactly("p:habitata, p:habitatb = normal(1.6, 2.5)");
    }

    @Test
    void aRareEventIsScaledByItsStepAndLikeCoefficientsShareALine() {
        assertThat(logit("flood").lines()).endsWith("p:flood = normal(0, 1.5)");
        assertThat(logit("factor(plot)").lines())
                .endsWith("p:factor(plot)1, ..., p:factor(plot)9 (9 in all) = normal(0, 1.5)");
    }

    /** The two sets of coefficients give the same predictor, since year = 2010 + t. */
    @Test
    void theOriginOfACovariateMakesNoDifference() {
        assertThat(logDensity(logit("habitat * year"), 0.3 - 2010 * 0.5, -1 + 2010 * 0.25, 0.5, -0.25))
                .isCloseTo(logDensity(logit("habitat * t"), 0.3, -1, 0.5, -0.25), within(1e-9));
        assertThat(logDensity(logit("year + I(year^2)"), 0.3 - 2010 * 0.5 + 2010 * 2010 * 0.25, 0.5 - 1005, 0.25))
                .isCloseTo(logDensity(logit("t + I(t^2)"), 0.3, 0.5, 0.25), within(1e-8));
        assertThat(logDensity(logit("0 + year + habitat"), 0.5, 0.3 - 1005, -1 - 1005))
                .isCloseTo(logDensity(logit("0 + t + habitat"), 0.5, 0.3, -1), within(1e-9));
    }

    @Test
    void aRuleIsTheDensityOfTheCoefficientItself() {
        DesignPrior prior = logit("year", "*=normal(0,2)", "p:y*=normal(1,3)");
        assertThat(prior.lines()).containsExactly("p:(Intercept) = normal(0, 2)", "p:year = normal(1, 3)");
        double expected = new NormalDistribution(0, 2).logDensity(-4) + new NormalDistribution(1, 3).logDensity(0.5);
        assertThat(logDensity(prior, -4, 0.5)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"habitat * flood * t", "t + I((t + 1)^2) + habitat", "0 + t + flood", "area + t", "0"})
    void theGradientEqualsFiniteDifferences(String rightSide) {
        DesignPrior prior = logit(rightSide + " + (1|plot)", "p:t=student_t(3,0,1)");
        double[] point = {0.3, -0.0002, 0.5, 0.1, -0.4, 0.2, 0.6, -0.1};
        double[] gradient = new double[point.length];
        assertThat(prior.logDensity(point, gradient, new BitSet())).isFinite();
        for (int i = 0; i < point.length; i++) {
            double[] above = point.clone();
            double[] below = point.clone();
            above[i] += 1e-6;
            below[i] -= 1e-6;
            assertThat(gradient[i])
                    .isCloseTo((logDensity(prior, above) - logDensity(prior, below)) / 2e-6, within(1e-7));
        }
    }
}
