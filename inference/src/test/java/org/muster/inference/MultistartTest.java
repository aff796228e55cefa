package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.muster.hmm.Objective;
import org.muster.hmm.TooLargeException;
import org.muster.inference.Peaks.Peak;

class MultistartTest {
    private static final Optimiser DEFAULTS = Optimiser.defaults();

    /** The only start, which is the origin, leads to this. */
    private static final Peak NEAR = new Peak(0.5, 0, -11, 10);

    private static final Peak FAR = new Peak(-3, 0.5, -10, 10);

    private static void assertAt(Fit fit, Peak peak) {
        assertThat(fit.converged()).isTrue();
        assertThat(fit.logLikelihood()).isCloseTo(peak.height(), within(1e-7));
        assertThat(fit.estimates()).containsExactly(new double[] {peak.x(), peak.y()}, within(1e-4));
    }

    @Test
    void aHigherMaximumIsFoundEvenThoughTheFirstIsSharpAndTheCloseOneIsNamed() {
        Fit fit = MaximumLikelihood.fit(Peaks.cheap(NEAR, FAR));

        assertAt(fit, FAR);
        assertThat(fit.agreeingStarts()).isStrictlyBetween(1, fit.starts());
        Rival rival = fit.rival().orElseThrow();
        assertThat(rival.logLikelihood()).isCloseTo(-11, within(1e-7));
        assertThat(rival.estimates().getFirst()).isCloseTo(0.5, within(1e-4));
        assertThat(fit.warnings())
                .singleElement()
                .asString()
                .contains("-11.00 against -10.00", "most in x (0.500 against -3.00), y (");
    }

    @Test
    void aMaximumFarBelowIsNoRival() {
        Peak high = new Peak(-3, 0.5, -8.9, 10);

        Fit fit = MaximumLikelihood.fit(Peaks.cheap(NEAR, high));

        assertAt(fit, high);
        assertThat(fit.rival()).isEmpty();
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void mirrorImagesAreOneMaximum() {
        Fit fit = DEFAULTS.withStarts(30).fit(Peaks.cheap(new Peak(2, -1, -5, 10), new Peak(-1, 2, -5, 10)));

        assertThat(fit.agreeingStarts()).isEqualTo(30);
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void thePointsOfARidgeAreOneMaximum() {
        double[][] aliased = {{1}, {1}};

        Fit fit = DEFAULTS.withStarts(30).fit(new Regression(Likelihoods.binomial(new double[] {3}, 10), aliased));

        assertThat(fit.agreeingStarts()).isEqualTo(30);
        assertThat(fit.rival()).isEmpty();
    }

    @Test
    void startsThatKeepAgreeingStopWhenLittleCanBeUnseenAndMeasureNoHessian() {
        // The least n at which 2 / (n (n - 1)) is at most 0.02, and at most 0.001.
        assertThat(MaximumLikelihood.fit(Peaks.cheap(NEAR)).starts()).isEqualTo(11);
        Peaks weak = Peaks.cheap(new Peak(0.5, 0, -11, 1));
        assertThat(MaximumLikelihood.fit(weak).starts()).isEqualTo(46);

        assertThat(hessianColumns(DEFAULTS, weak)).isPositive().isEqualTo(hessianColumns(DEFAULTS.withStarts(1), weak));
    }

    private static int hessianColumns(Optimiser optimiser, Objective objective) {
        List<String> stages = new ArrayList<>();
        optimiser.reportingTo((stage, _, _) -> stages.add(stage)).fit(objective);
        return Collections.frequency(stages, "hessian");
    }

    @Test
    void furtherStartsOfADearObjectiveTakeAboutAsLongAsTheFirst() {
        Peaks dear = Peaks.cheap(NEAR).costing(OptionalDouble.of(1e12));
        int first = DEFAULTS.withStarts(1).fit(dear).evaluations();

        assertThat(MaximumLikelihood.fit(dear).evaluations()).isBetween(2 * first, 2 * first + 4);
    }

    @Test
    void anObjectiveOfUnknownCostHasRandomStartsOnlyIfAsked() {
        Peaks unknown = Peaks.cheap(NEAR, FAR).costing(OptionalDouble.empty());

        Fit plain = MaximumLikelihood.fit(unknown);
        Fit asked = DEFAULTS.withStarts(25).fit(unknown);

        assertAt(plain, NEAR);
        assertThat(plain.starts()).isOne();
        assertAt(asked, FAR);
        assertThat(asked.starts()).isEqualTo(25);
    }

    @Test
    void theSeedAloneDecidesTheStarts() {
        assertThat(valuesOnTheWay(DEFAULTS))
                .isEqualTo(valuesOnTheWay(DEFAULTS.withSeed(1)))
                .isNotEqualTo(valuesOnTheWay(DEFAULTS.withSeed(2)));
    }

    private static List<Double> valuesOnTheWay(Optimiser optimiser) {
        List<Double> values = new ArrayList<>();
        optimiser.reportingTo((_, _, value) -> values.add(value)).fit(Peaks.cheap(NEAR, FAR));
        return values;
    }

    @Test
    void givenValuesAreTheFirstStartAndOthersFollowUnlessThereIsToBeOne() {
        Peaks two = Peaks.cheap(NEAR, FAR);

        assertAt(DEFAULTS.withStartingValues(Map.of("x", -2.5)).withStarts(1).fit(two), FAR);
        Optimiser atLower = DEFAULTS.withStartingValues(new double[] {0.5, 0});
        assertAt(atLower.withStarts(1).fit(two), NEAR);
        assertAt(atLower.fit(two), FAR);
    }

    @Test
    void aMaximumThatOnlyOneOfManyStartsFindsGivesAWarning() {
        Peak remote = new Peak(100, 0, 0, 10);

        Fit fit = DEFAULTS.withStartingValues(Map.of("x", 99.0)).withStarts(40).fit(Peaks.cheap(NEAR, remote));

        assertAt(fit, remote);
        assertThat(fit.warnings()).singleElement().asString().contains("only 1 of 40 starts", "‹starts› 160");
    }

    @Test
    void aMaximumThatASubsampleRanksSecondIsFoundInFewPassesOverTheWhole() {
        Peaks subsample = Peaks.cheap(new Peak(0.4, 0.1, -100, 1100), new Peak(-3.1, 0.4, -300, 900));
        Peak highest = new Peak(-3, 0.5, -150, 1000);

        Fit fit = MaximumLikelihood.fit(
                Peaks.cheap(new Peak(0.5, 0, -200, 1000), highest).withSubsample(subsample));

        assertAt(fit, highest);
        assertThat(fit.starts()).isGreaterThan(10);
        assertThat(fit.agreeingStarts()).isStrictlyBetween(0, fit.starts());
        assertThat(fit.evaluations()).isLessThan(25);
    }

    @Test
    void aStartThatIsTooExtremeToComputeDoesNotEndTheFit() {
        Regression.Likelihood refusing = (x, slopes) -> {
            if (Math.abs(x[0]) > 3) {
                throw new TooLargeException("too many states");
            }
            slopes[0] = 1 - x[0];
            return -(x[0] - 1) * (x[0] - 1) / 2;
        };

        Fit fit = DEFAULTS.withStarts(20).fit(new Regression(refusing, Regression.factor(1)));

        assertThat(fit.estimates()).containsExactly(new double[] {1}, within(1e-4));
        assertThat(fit.agreeingStarts()).isEqualTo(20);
    }

    @Test
    void badOptionsAreRefused() {
        Peaks one = Peaks.cheap(NEAR);
        assertThatIllegalArgumentException().isThrownBy(() -> DEFAULTS.withStarts(0));
        assertThatIllegalArgumentException().isThrownBy(() -> DEFAULTS.withStartingValues(Map.of("x", Double.NaN)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DEFAULTS.withStartingValues(new double[3]).fit(one))
                .withMessageContaining("2 starting values, not 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DEFAULTS.withStartingValues(Map.of("z", 1.0)).fit(one))
                .withMessageContaining("z, which is not a coefficient");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> DEFAULTS.withStartingValues(Map.of("x", 1e200)).fit(one))
                .withMessageContaining("at the starting values that were given");
    }
}
