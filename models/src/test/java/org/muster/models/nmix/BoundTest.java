package org.muster.models.nmix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.nmix.Studies.SCALAR;
import static org.muster.models.nmix.Studies.assertRefused;
import static org.muster.models.nmix.Studies.counts;
import static org.muster.models.nmix.Studies.logLikelihood;
import static org.muster.models.nmix.Studies.poisson;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.data.InputException;
import org.muster.hmm.Truncation;

class BoundTest {
    private static final String ONE_COUNT = "site,period,count A,1,2";
    private static final double[] NONE = {};

    @Test
    void withoutKTheSumIsCompleteAtOnce() {
        try (var likelihood =
                counts(ONE_COUNT).fix("lambda=40", "p=0.05").build().likelihood(SCALAR)) {
            Truncation truncation = likelihood.truncation().orElseThrow();
            assertThat(truncation.isNominal()).isTrue();
            assertThat(truncation.isFixed()).isFalse();
            assertThat(truncation.bound()).isEqualTo(2 * 2 + 20);
            assertThat(truncation.loss(NONE)).isZero();
            assertThat(likelihood.value(NONE)).isCloseTo(Math.log(poisson(2, 2)), within(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, 40, 4e4, 4e8, 4e10})
    void theReportedKGivesTheSameLikelihoodAndIsNotFarAboveTheAbundance(double lambda) {
        var model = counts(ONE_COUNT).fix("lambda=" + lambda, "p=" + 2 / lambda);
        int bound;
        try (var likelihood = model.build().likelihood(SCALAR)) {
            assertThat(likelihood.settleBound(NONE)).isZero();
            bound = likelihood.bound();
        }
        assertThat((double) bound).isBetween(Math.min(lambda, Integer.MAX_VALUE), 3 * lambda + 100);
        assertThat(logLikelihood(model.bound(bound))).isCloseTo(Math.log(poisson(2, 2)), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e8, 1e13})
    void theReportedKCoversFarMoreAnimalsThanTheCountsSuggest(double rate) {
        var model = counts("site,period,count A,1,2 A,2,3 A,3,1")
                .fix("lambda=" + rate, "gamma=" + rate, "omega=0.5", "p=0.5");
        // Half of each period's recruits go unseen, so the mean abundance is from a half to two thirds of the rate.
        double unseen = rate / 2;
        try (var likelihood = model.build().likelihood(SCALAR)) {
            likelihood.settleBound(NONE);
            assertThat((double) likelihood.bound()).isBetween(Math.min(unseen, Integer.MAX_VALUE), 3 * unseen);
        }
    }

    @Test
    void kCanBeAskedForOnceTheLikelihoodIsClosed() {
        var likelihood = counts(ONE_COUNT).fix("lambda=1000", "p=0.002").build().likelihood(SCALAR);
        try (likelihood) {
            likelihood.truncation().orElseThrow().cover(NONE);
        }
        assertThat(likelihood.bound()).isEqualTo(24 * 64);
    }

    @Test
    void aFixedKStaysAndReportsWhatTheCompleteSumWouldAdd() {
        try (var likelihood =
                counts(ONE_COUNT).fix("lambda=2", "p=0.5").bound(2).build().likelihood(SCALAR)) {
            // The unseen animals are Poisson with mean 1, and K has room for none.
            assertThat(likelihood.settleBound(NONE)).isCloseTo(1, within(1e-12));
            assertThat(likelihood.bound()).isEqualTo(2);
            assertThat(likelihood.truncation().orElseThrow().isNominal()).isFalse();
        }
    }

    @Test
    void theKOfTheScaleDistributionRisesUntilItCostsNothing() {
        try (var likelihood =
                counts(ONE_COUNT).initial(Initial.SCALE).fix("p=0.05").build().likelihood(SCALAR)) {
            assertThat(likelihood.settleBound(NONE)).isLessThan(Truncation.NEGLIGIBLE_LOSS);
            // The sum of Binomial(y | n, p) / n over all n is 1 / y.
            double total = 1
                    + IntStream.rangeClosed(1, likelihood.bound())
                            .mapToDouble(n -> 1.0 / n)
                            .sum();
            assertThat(likelihood.value(NONE)).isCloseTo(Math.log(0.5 / total), within(Truncation.NEGLIGIBLE_LOSS));
        }
    }

    @Test
    void theScaleDistributionTakesAKOfMillions() {
        int bound = 3_000_000;
        var model = counts("site,period,count A,1,500000")
                .initial(Initial.SCALE)
                .fix("p=0.5")
                .bound(bound);
        double total =
                1 + IntStream.rangeClosed(1, bound).mapToDouble(n -> 1.0 / n).sum();
        assertThat(logLikelihood(model)).isCloseTo(-Math.log(500_000 * total), within(1e-8));
    }

    @Test
    void theNormalisationOfTheScaleDistributionIsNoReasonToRaiseK() {
        try (var likelihood =
                counts(ONE_COUNT).initial(Initial.SCALE).fix("p=1").build().likelihood(SCALAR)) {
            assertThat(likelihood.settleBound(NONE)).isCloseTo(0, within(1e-12));
            assertThat(likelihood.bound()).isEqualTo(24);
        }
    }

    @Test
    void theScaleDistributionWithAChosenKWarnsThatAicDependsOnK() {
        var model = counts(ONE_COUNT).initial(Initial.SCALE);
        assertThat(model.build().warnings()).singleElement().asString().contains("AIC depend on K");
        assertThat(model.bound(20).build().warnings()).isEmpty();
    }

    @Test
    void aKBelowWhatTheDataProveIsRefused() {
        assertRefused(counts(ONE_COUNT).bound(1), "line 2 (site A in period 1)", "count of 2 is above K = 1");
        assertRefused(counts("site,period,count,marked A,1,2,3").bound(4), "count of 2 and the 3 marked are above K");
        assertRefused(counts("site,period,count,marked A,1,0, A,2,,3").bound(2), "line 3", "the 3 marked are above");
    }

    @Test
    void kCannotBeNegative() {
        assertThatThrownBy(() -> counts(ONE_COUNT).bound(-1)).isInstanceOf(InputException.class);
    }

    @Test
    void aCountThatDwarfsAllOthersIsNamedWithItsLine() {
        assertThat(counts("site,period,count A,1,2 B,1,99 C,1,9 D,1,99").build().warnings())
                .singleElement()
                .asString()
                .contains("line 3", "count of 99", "next largest, 9");
        assertThat(counts("site,period,count A,1,10 B,1,99").build().warnings()).isEmpty();
    }
}
