package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.inference.Expectations.assertEstimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.hmm.Truncation;

/** Expected values are from R's optimize and optimHess on the bivariate Poisson form, which needs no bound. */
class TruncationSearchTest {
    private static final int LIMIT = 4096;
    private static final int[] FIRST = {2, 5, 1, 3, 7, 0, 4, 3, 2, 6};
    private static final int[] HIGH_DETECTION = {3, 4, 1, 2, 6, 1, 5, 2, 3, 4};
    private static final int[] LOW_DETECTION = {3, 4, 2, 6, 3, 3, 1, 2, 4, 4};

    /** A negative covariance between visits puts the maximum at infinity (Dennis, Morgan and Ridout 2015). */
    private static final int[] NEGATIVE_COVARIANCE = {4, 2, 5, 3, 1, 4, 3, 2, 6, 2};

    @Test
    void anAmpleBoundIsLeftAlone() {
        var model = new ClosedNMixture(FIRST, HIGH_DETECTION, 30, LIMIT);

        Fit fit = MaximumLikelihood.fit(model);

        assertThat(fit.boundCheck()).isEqualTo(BoundCheck.SUFFICIENT);
        assertThat(model.bound()).isEqualTo(30);
        assertEstimate(fit, 0, 1.43598373225, 0.193221387741);
        assertEstimate(fit, 1, 1.15937956214, 0.550478251074);
    }

    @Test
    void aBoundBelowTheCountsIsRaisedBeforeTheSearch() {
        Fit fit = MaximumLikelihood.fit(new ClosedNMixture(FIRST, HIGH_DETECTION, 2, LIMIT));

        assertThat(fit.logLikelihood()).isCloseTo(-34.97674735087, within(Truncation.NEGLIGIBLE_LOSS));
    }

    @Test
    void lowDetectionRaisesTheBoundAndMeasuresTheHessianOnlyAtTheLast() {
        var model = new ClosedNMixture(FIRST, LOW_DETECTION, 12, LIMIT);
        List<Integer> hessianBounds = new ArrayList<>();

        Fit fit = MaximumLikelihood.fit(model, (stage, _, _) -> {
            if (stage.equals("hessian")) {
                hessianBounds.add(model.bound());
            }
        });

        assertThat(fit.boundCheck()).isEqualTo(BoundCheck.SUFFICIENT);
        assertThat(hessianBounds).containsOnly(96);
        assertEstimate(fit, 0, 3.33680478478, 2.73556736769);
        assertEstimate(fit, 1, -2.03537327487, 3.09499590795);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 100, 1000})
    void aMaximumAtInfiniteAbundanceDrifts(int bound) {
        var model = new ClosedNMixture(FIRST, NEGATIVE_COVARIANCE, bound, LIMIT);

        Fit fit = MaximumLikelihood.fit(model);

        assertThat(fit.boundCheck()).isEqualTo(BoundCheck.DRIFTING);
        assertThat(fit.converged()).isFalse();
        assertThat(fit.warnings()).singleElement().asString().contains("keep drifting", "reached " + model.bound());
        assertThat(model.bound()).isEqualTo(Math.min(16 * bound, LIMIT));
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 400})
    void aDriftTooGentleToShowInTheLossIsStillFound(int bound) {
        var faint = new ClosedNMixture(FIRST, NEGATIVE_COVARIANCE, bound, LIMIT) {
            @Override
            double sumUpTo(int most, double[] b, double[] gradient) {
                double value = super.sumUpTo(most, b, gradient);
                Arrays.setAll(gradient, i -> gradient[i] / 1000);
                return value / 1000;
            }
        };

        Fit fit = MaximumLikelihood.fit(faint);

        assertThat(faint.loss(fit.estimates())).isLessThan(Truncation.NEGLIGIBLE_LOSS);
        assertThat(fit.boundCheck()).isEqualTo(BoundCheck.DRIFTING);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 2000})
    void aFixedBoundThatHoldsTheEstimatesIsTooSmall(int bound) {
        Fit fit = MaximumLikelihood.fit(new ClosedNMixture(FIRST, NEGATIVE_COVARIANCE, bound, bound));

        assertThat(fit.boundCheck()).isEqualTo(BoundCheck.TOO_SMALL);
        assertThat(fit.warnings()).last().asString().contains("K = " + bound + " is too small");
        assertThat(fit.converged()).isTrue();
    }

    @Test
    void aRivalThatTheBoundHoldsJustBelowTheBestIsFreedBeforeItIsJudged() {
        // Beside the real maximum at low detection, a false hump that only a bound of 12 lets win.
        Fit held = MaximumLikelihood.fit(new ClosedNMixture(FIRST, LOW_DETECTION, 12, 12));
        double best = MaximumLikelihood.fit(new ClosedNMixture(FIRST, LOW_DETECTION, 200, 200))
                .logLikelihood();
        var model = new ClosedNMixture(FIRST, LOW_DETECTION, 12, LIMIT) {
            @Override
            double sumUpTo(int most, double[] b, double[] gradient) {
                if (b[0] > -10) {
                    return super.sumUpTo(most, b, gradient);
                }
                gradient[0] = -(b[0] + 20);
                gradient[1] = -b[1];
                return (held.logLikelihood() + best) / 2 - (gradient[0] * gradient[0] + b[1] * b[1]) / 2;
            }

            @Override
            public List<double[]> starts() {
                return List.of(new double[] {-20, 0}, held.estimates());
            }
        };

        assertEstimate(MaximumLikelihood.fit(model), 0, 3.33680478478, 2.73556736769);
    }

    @Test
    void aFixedBoundMayLoseALittle() {
        var model = new ClosedNMixture(FIRST, HIGH_DETECTION, 13, 13);

        Fit fit = MaximumLikelihood.fit(model);

        assertThat(model.loss(fit.estimates())).isBetween(Truncation.NEGLIGIBLE_LOSS, 1e-3);
        assertThat(fit.boundCheck()).isEqualTo(BoundCheck.SUFFICIENT);
    }
}
