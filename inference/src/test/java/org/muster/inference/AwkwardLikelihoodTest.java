package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.inference.Expectations.assertEstimate;
import static org.muster.inference.Expectations.assertMaximum;
import static org.muster.inference.Likelihoods.logistic;

import org.junit.jupiter.api.Test;

/** Shapes that open N-mixture likelihoods take, reduced to closed forms. */
class AwkwardLikelihoodTest {
    private static final double[][] ONE = {{1}};

    @Test
    void aVanishingSurvivalThatRecruitmentReplacesIsABoundaryAndNotARidge() {
        // The mean fixes recruitment + survival at 1, and only a term in survival squared tells them apart.
        Regression.Likelihood likelihood = (x, slopes) -> {
            double recruitment = Math.exp(x[0]);
            double survival = logistic(x[1]);
            double excess = recruitment + survival - 1;
            slopes[0] -= 2500 * excess * recruitment;
            slopes[1] -= (2500 * excess + survival) * survival * (1 - survival);
            return -(2500 * excess * excess + survival * survival) / 2;
        };

        Fit fit = MaximumLikelihood.fit(new Regression(likelihood, ONE, ONE));

        // Recruitment has a standard error of 1/50 only if survival is 0, and a survival of 0.5 is just 0.125 lower.
        assertMaximum(fit, 0, "NB");
        assertThat(fit.estimableParameters()).isEqualTo(2);
        assertThat(fit.estimates()[0]).isCloseTo(0, within(1e-3 / 50));
        assertThat(Math.sqrt(fit.covariance().orElseThrow().matrix()[0][0])).isCloseTo(1.0 / 50, within(1e-3 / 50));
    }

    @Test
    void aBroadMaximumIsComparedWithThoseOfTheOtherStarts() {
        // Two maxima too far apart to touch: one of height 0 at 0, and one of height 1 at 20.
        Regression.Likelihood bimodal = (x, slopes) -> {
            double distance = x[0] < 10 ? x[0] : x[0] - 20;
            slopes[0] -= distance;
            return (x[0] < 10 ? 0 : 1) - distance * distance / 2;
        };

        Fit fit = MaximumLikelihood.fit(new Regression(bimodal, ONE).startingAt(new double[] {1}, new double[] {17}));

        assertMaximum(fit, 1, "E");
        assertEstimate(fit, 0, 20, 1);
    }
}
