package org.muster.models.nmix;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.nmix.Studies.counts;
import static org.muster.models.nmix.Studies.logistic;
import static org.muster.models.nmix.Studies.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.muster.data.InputException;
import org.muster.models.internal.count.CountParameter;

class ExpectedAbundanceTest {
    private static final String ONE_SITE = "site,period,count A,1,2 A,2,1";
    private static final int STATES = 120;

    private static void assertTotals(NMixture.Builder model, int ahead, double[] at, double... expected) {
        assertThat(model.build().expectedAbundance(ahead).stream()
                        .mapToDouble(total -> total.fromPredictor(total.predictor(at)))
                        .toArray())
                .containsExactly(expected, within(2e-5));
    }

    private static double[] at(double... coefficients) {
        return coefficients;
    }

    @Test
    void linearDynamicsFollowTheirRecursions() {
        assertTotals(counts(ONE_SITE), 1, at(log(4), log(3), 0, 0), 4, 5, 5.5);
        assertTotals(counts(ONE_SITE).dynamics(Dynamics.TREND), 1, at(log(4), log(1.5), 0), 4, 6, 9);
        assertTotals(
                counts(ONE_SITE).dynamics(Dynamics.AUTOREG).immigration(true),
                1,
                at(log(4), log(0.25), 0, log(2), 0),
                4,
                5,
                5.75);
    }

    @Test
    void zeroInflationLowersTheStartAndWearsOff() {
        assertTotals(counts(ONE_SITE).initial(Initial.ZIP).dynamics(Dynamics.NOTREND), 1, at(log(8), 0, 0, 0), 4, 6, 7);
    }

    @Test
    void theScaleDistributionNeedsItsK() {
        double mean = 3 / (1 + 1 + 1 / 2.0 + 1 / 3.0);
        assertTotals(counts(ONE_SITE).initial(Initial.SCALE).bound(3), 0, at(0, 0, 0), mean, mean / 2 + 1);
        assertThatThrownBy(() -> counts(ONE_SITE).initial(Initial.SCALE).build().expectedAbundance(0))
                .hasMessageContaining("depends on K");
    }

    @ParameterizedTest
    @EnumSource(names = {"RICKER", "GOMPERTZ"})
    void crowdingActsOnTheWholeDistribution(Dynamics dynamics) {
        IntToDoubleFunction rate =
                n -> n * exp(1.2 * (1 - (dynamics == Dynamics.RICKER ? n / 9.0 : log(n + 1) / log(10)))) + 0.5;
        double[] law =
                IntStream.range(0, STATES).mapToDouble(n -> poisson(n, 3)).toArray();
        double[] means = new double[4];
        for (int t = 0; t < means.length; t++) {
            double[] next = new double[STATES];
            for (int n = 0; n < STATES; n++) {
                means[t] += n * law[n];
                for (int m = 0; m < STATES; m++) {
                    next[m] += law[n] * poisson(m, rate.applyAsDouble(n));
                }
            }
            law = next;
        }
        assertTotals(
                counts(ONE_SITE).dynamics(dynamics).immigration(true).bound(5),
                2,
                at(log(3), log(1.2), log(9), log(0.5), 0),
                means);
    }

    @Test
    void aMarkingProvesAnAnimalAndThenRemovesIt() {
        double first = 2 / (1 - exp(-2));
        assertTotals(
                counts("site,period,count,marked A,1,2,1 A,2,1,0"), 0, at(log(2), 0, 0, 0), first, (first - 1) / 2 + 1);
    }

    @Test
    void theFutureTakesBlankRowsThenHoldsThemWhileThePeriodAdvances() {
        var model = counts("site,period,count,x A,1,2,1 A,2,1,2 A,3,,5 A,4,,")
                .formulas("gamma ~ -1 + offset(log(x * period))")
                .fix("omega=0");
        assertTotals(model, 2, at(0, 0), 1, 1 * 1, 2 * 2, 5 * 3, 5 * 4, 5 * 5);
    }

    @Test
    void aSiteJoinsWhenItsChainStarts() {
        var model = counts("site,period,count A,1,2 A,2,1 B,2,1").start(ChainStart.SITE);
        assertTotals(model, 0, at(log(4), 0, 0, 0), 4, 3 + 4);
        assertThat(model.build().expectedAbundance(1))
                .extracting(ExpectedAbundance::sites)
                .containsExactly(1, 2, 2);
    }

    @Test
    void aFactorOfThePeriodCannotBeProjected() {
        NMixture model =
                counts(ONE_SITE + " A,3,1").formulas("gamma ~ factor(period)").build();
        assertThat(model.expectedAbundance(0)).hasSize(3);
        assertThatThrownBy(() -> model.expectedAbundance(1))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("beyond period 3", "factor(period)");
    }

    @ParameterizedTest
    @EnumSource
    void gradientsMatchDifferencesAtADraw(Dynamics dynamics) {
        for (Initial initial : List.of(Initial.ZIP, Initial.NEGBIN)) {
            for (int marked = 0; marked < 2; marked++) {
                NMixture model = counts(
                                "site,period,count,x,marked A,1,2,1,0 A,2,1,1," + marked + " B,1,0,-2,0 B,3,1,-2,0")
                        .dynamics(dynamics)
                        .initial(initial)
                        .immigration(CountParameter.allowsImmigration(dynamics))
                        .formulas("lambda ~ x + (1|site)", dynamics == Dynamics.TREND ? "gamma ~ x" : "omega ~ x")
                        .build();
                double[] draw = IntStream.rangeClosed(
                                0, model.coefficientNames().size())
                        .mapToDouble(i -> 0.4 * Math.cos(i))
                        .toArray();
                ExpectedAbundance total = model.expectedAbundance(1).getLast();
                double[] differences = IntStream.range(0, draw.length)
                        .mapToDouble(i ->
                                (total.predictor(moved(draw, i, 1e-3)) - total.predictor(moved(draw, i, -1e-3))) / 2e-3)
                        .toArray();
                assertThat(total.gradient(draw)).containsExactly(differences, within(1e-5));
            }
        }
    }

    private static double[] moved(double[] point, int i, double by) {
        double[] moved = Arrays.copyOf(point, point.length);
        moved[i] += by;
        return moved;
    }

    @Test
    void discrepancyHasACellForEachCountAndTwoForEachPeriodOfFates() {
        NMixture model = counts("site,period,count A,1,3 A,1,0 A,2,1")
                .fates(Studies.fates("id,period,alive a,1,1 a,2,1 a,3,0 b,1,1 b,3,1"))
                .build();
        double s = logistic(1);
        double[] observed = {3, 0, 1, 1, 0, 1, 1};
        double[] expected = {2, 2, (4 * s + 1) / 2, s, 1 - s, s + s * s, 2 - s - s * s};
        assertThat(model.discrepancy(at(log(4), 0, 1, 0)).chiSquare())
                .isCloseTo(
                        IntStream.range(0, observed.length)
                                .mapToDouble(i -> Math.pow(observed[i] - expected[i], 2) / expected[i])
                                .sum(),
                        within(1e-12));
    }
}
