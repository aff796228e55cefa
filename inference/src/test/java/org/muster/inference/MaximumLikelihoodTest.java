package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.muster.inference.Expectations.assertEstimate;
import static org.muster.inference.Expectations.assertMaximum;
import static org.muster.inference.Likelihoods.binomial;
import static org.muster.inference.Likelihoods.logistic;
import static org.muster.inference.Likelihoods.logit;
import static org.muster.inference.Likelihoods.saturated;
import static org.muster.inference.Regression.factor;
import static org.muster.inference.Regression.interceptAnd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.muster.hmm.Objective;
import org.muster.inference.Regression.Likelihood;

class MaximumLikelihoodTest {
    private static final double[][] ONE = factor(1);
    private static final Likelihood THREE_OF_TEN = binomial(new double[] {3}, 10);

    @Test
    void rawYearAndItsSquareGiveTheSameFitAsR() {
        // R: glm(cbind(y, 20 - y) ~ year + I(year^2), binomial)
        double[] y = {3, 5, 9, 8, 14, 13, 17, 15, 16, 12, 13, 8};
        double[] year = IntStream.rangeClosed(2001, 2012).asDoubleStream().toArray();
        double[] square = Arrays.stream(year).map(t -> t * t).toArray();

        Fit fit = MaximumLikelihood.fit(new Regression(binomial(y, 20), interceptAnd(12, year, square)));

        assertMaximum(fit, -144.424972132, "EEE");
        assertEstimate(fit, 0, -285390.403959, 57804.9604369);
        assertEstimate(fit, 1, 284.306169707, 57.6088260464);
        assertEstimate(fit, 2, -0.0708062313067, 0.014353305827);
        assertThat(fit.aic()).isCloseTo(6 + 2 * 144.424972132, within(1e-6));
        assertThat(fit.aicc(12).orElseThrow()).isCloseTo(6 + 2 * 144.424972132 + 3, within(1e-6));
        assertThat(fit.aicc(4)).isEmpty();
        assertThat(fit.boundCheck()).isEqualTo(BoundCheck.NOT_TRUNCATED);
        assertThat(fit.warnings()).isEmpty();
    }

    @Property(seed = "1", tries = 60)
    void eightProportionsOfAnySampleSizeAreFittedInFewEvaluations(
            @ForAll @Size(8) List<@IntRange(min = 5, max = 95) Integer> percentages,
            @ForAll @IntRange(min = 1, max = 7) int magnitude) {
        double trials = Math.pow(10, magnitude);
        double[] p =
                percentages.stream().mapToDouble(percent -> percent / 100.0).toArray();
        double[] successes = Arrays.stream(p).map(share -> share * trials).toArray();

        Fit fit = MaximumLikelihood.fit(new Regression(binomial(successes, trials), factor(8)));

        double[] variance = Arrays.stream(p)
                .map(share -> 1 / (trials * share * (1 - share)))
                .toArray();
        assertEstimate(fit, 0, logit(p[0]), Math.sqrt(variance[0]));
        for (int i = 1; i < 8; i++) {
            assertEstimate(fit, i, logit(p[i]) - logit(p[0]), Math.sqrt(variance[0] + variance[i]));
        }
        assertThat(fit.evaluations()).isLessThanOrEqualTo(40 + 16);
    }

    @Test
    void noiseInAHugeValueDoesNotBlurTheEstimates() {
        Likelihood exact = binomial(new double[] {3e7, 20}, new double[] {8e7, 50});
        Likelihood noisy = (x, slopes) -> exact.at(x, slopes) * (1 + 1e-13 * Math.sin(1e15 * (x[0] + x[1])));

        Fit fit = MaximumLikelihood.fit(new Regression(noisy, factor(2)));

        assertEstimate(fit, 0, Math.log(3.0 / 5), Math.sqrt(1 / 3e7 + 1 / 5e7));
        assertEstimate(fit, 1, Math.log(10.0 / 9), Math.sqrt(1.0 / 20 + 1.0 / 30));
    }

    @Test
    void theSearchBacksAwayFromUndefinedValues() {
        // 100 log x - 1000 x peaks at 0.1, with curvature 100 / x².
        Likelihood positiveOnly = (x, slopes) -> {
            slopes[0] = 100 / x[0] - 1000;
            return 100 * Math.log(x[0]) - 1000 * x[0];
        };

        Fit fit = MaximumLikelihood.fit(
                new Regression(positiveOnly, ONE).startingAt(new double[] {-1}, new double[] {0.5}));

        assertEstimate(fit, 0, 0.1, 0.01);
    }

    @Test
    void aStartOnASaddleIsLeft() {
        Likelihood saddle = (x, slopes) -> {
            slopes[0] = -2 * x[0];
            slopes[1] = 2 * x[1] - 4 * Math.pow(x[1], 3);
            return -x[0] * x[0] + x[1] * x[1] - Math.pow(x[1], 4);
        };

        assertMaximum(MaximumLikelihood.fit(new Regression(saddle, ONE, ONE)), 0.25, "EE");
    }

    @Test
    void aFalsePlateauIsLeftWhileATrueOneBesideItIsKept() {
        // Least squares on probabilities: the second is best at 0.9, and the third beyond 1.
        double[] targets = {0.5, 0.9, 1.2};
        Likelihood squares = (x, slopes) -> {
            double sum = 0;
            for (int i = 0; i < 3; i++) {
                double residual = targets[i] - logistic(x[i]);
                slopes[i] = 200 * residual * logistic(x[i]) * logistic(-x[i]);
                sum -= 100 * residual * residual;
            }
            return sum;
        };

        Fit fit = MaximumLikelihood.fit(new Regression(squares, factor(3)).startingAt(new double[] {0, 40, 30}));

        assertMaximum(fit, -4, "EEB");
    }

    @Test
    void aLocalMaximumAtABoundaryLosesToAnotherStart() {
        // A peak of height 0 at the origin, and far from it a slope that rises towards -1.
        Likelihood twoMaxima = (x, slopes) -> {
            double peak = Math.exp(-x[0] * x[0] / 2);
            double plateau = logistic(x[0] - 30) / Math.E;
            slopes[0] = (plateau * logistic(30 - x[0]) - x[0] * peak) / (peak + plateau);
            return Math.log(peak + plateau);
        };

        Fit fit = MaximumLikelihood.fit(new Regression(twoMaxima, ONE).startingAt(new double[] {3}, new double[] {32}));

        assertMaximum(fit, 0, "E");
    }

    @Test
    void aLikelihoodWithoutAMaximumDoesNotConverge() {
        Likelihood discontinuous = (x, slopes) -> {
            slopes[0] = 1;
            return x[0] < 5 ? x[0] : Double.NEGATIVE_INFINITY;
        };

        Fit fit = MaximumLikelihood.fit(new Regression(discontinuous, ONE));

        assertThat(fit.converged()).isFalse();
        assertThat(fit.coefficients().getFirst().standardError()).isEmpty();
        assertThat(fit.warnings()).singleElement().asString().contains("stopped short");
    }

    @Test
    void anObjectiveWithoutCoefficientsIsItsOwnMaximum() {
        Fit fit = MaximumLikelihood.fit(new Objective() {
            @Override
            public List<String> names() {
                return List.of();
            }

            @Override
            public double value(double[] coefficients) {
                return -7;
            }

            @Override
            public double valueAndGradient(double[] coefficients, double[] gradient) {
                return -7;
            }
        });

        assertMaximum(fit, -7, "");
        assertThat(fit.standardError(new double[0])).hasValue(0);
    }

    @Test
    void impossibleStartsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MaximumLikelihood.fit(new Regression((_, _) -> Double.NaN, ONE)))
                .withMessageContaining("every starting point");
    }

    @Test
    void weightsMustBeFiniteAndMatchTheCoefficients() {
        Fit fit = MaximumLikelihood.fit(new Regression(THREE_OF_TEN, ONE));

        assertThatIllegalArgumentException().isThrownBy(() -> fit.standardError(new double[2]));
        assertThatIllegalArgumentException().isThrownBy(() -> fit.standardError(new double[] {Double.NaN}));
    }

    @Test
    void progressEndsAtTheReportedFit() {
        List<String> stages = new ArrayList<>();
        double[] last = new double[2];

        Fit fit = MaximumLikelihood.fit(new Regression(THREE_OF_TEN, ONE), (stage, evaluations, value) -> {
            stages.add(stage);
            last[0] = evaluations;
            last[1] = value;
        });

        assertThat(stages).startsWith("search").containsOnlyOnce("hessian");
        assertThat(last)
                .containsExactly(new double[] {fit.evaluations(), saturated(new double[] {3, 7})}, within(1e-7));
    }

    @Test
    void anInterruptCancelsTheFitAndStaysSet() {
        Progress interrupt = (_, _, _) -> Thread.currentThread().interrupt();

        assertThatThrownBy(() -> MaximumLikelihood.fit(new Regression(THREE_OF_TEN, ONE), interrupt))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
