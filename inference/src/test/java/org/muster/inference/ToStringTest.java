package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ToStringTest {
    /** A normal of mean 3 and standard deviation 2, whose log density is −5 at the mode. */
    private static final FunctionObjective NORMAL =
            FunctionObjective.of(x -> -5 - Math.pow(x[0] - 3, 2) / 8, 0).withNames("mass");

    @Test
    void aFitGivesItsCriteriaAndALineForEachCoefficient() {
        Fit fit = MaximumLikelihood.fit(NORMAL);

        assertThat(fit.toString().lines())
                .containsExactly(
                        "Log-likelihood -5.0000, AIC 12.00, converged",
                        fit.coefficients().getFirst().toString());
        assertThat(Profile.of(NORMAL, fit, 0.9)).hasToString("Profile likelihood at level 0.9 of mass");
    }

    @Test
    void aSummaryGivesItsMomentsAndInterval() {
        assertThat(Summary.of(new double[][] {{1, 2, 3}}))
                .hasToString("2.000 (SD 1.000, 95% interval 1.050 to 2.950, R-hat NaN, bulk ESS NaN)");
    }

    @Test
    void drawsGiveALineForEachQuantityAndEachWarning() {
        Sampler sampler = Sampler.nuts().chains(2).draws(3);
        Draws draws = sampler.sample(NORMAL);

        assertThat(sampler).hasToString("NUTS: 2 chains of 3 draws, seed 1");
        assertThat(draws.toString().lines())
                .startsWith("2 chains of 3 draws, not converged", "mass = " + draws.summary(0))
                .contains("There are too few draws to tell whether the chains agree. Take more draws.");
    }
}
