package org.muster.models.nmix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.muster.models.nmix.Studies.SCALAR;
import static org.muster.models.nmix.Studies.assertRefused;
import static org.muster.models.nmix.Studies.counts;
import static org.muster.models.nmix.Studies.logLikelihood;

import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.muster.data.InputException;
import org.muster.models.Priors;

class LargeCountsTest {
    private static final double[] NONE = {};
    private static final double Z = 1.959963984540054;

    /** The unseen animals are Poisson with this mean, and all but normal. */
    private static final double UNSEEN = 9.9e9;

    private static NMixture.Builder tenBillion() {
        return counts("site,period,count A,1,100000000").fix("lambda=1e10", "p=0.01");
    }

    @Test
    void aCountOfAHundredMillionHasItsPoissonProbability() {
        // Stirling's series, at the mean.
        assertThat(logLikelihood(tenBillion())).isCloseTo(-Math.log(Math.TAU * 1e8) / 2 - 1 / 12e8, within(1e-7));
    }

    @Test
    void largerNumbersAreRefusedWithTheirLine() {
        assertThatThrownBy(() -> counts("site,period,count A,1,3 A,2,100000001"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 3", "count", "more than 100000000");
        assertRefused(counts("site,period,count,marked A,1,3,60000000 A,1,3,60000000"), "line 2", "are marked");
    }

    @Test
    void abundanceBeyondAnIntIsGivenInFullOrAsTheLargestInt() {
        try (var likelihood = tenBillion().build().likelihood(SCALAR)) {
            Abundance abundance = likelihood.abundance(NONE);
            Abundance.LongSite site = abundance.longSites().getFirst();
            double sd = Math.sqrt(UNSEEN);
            assertThat(site.mean()).isCloseTo(1e10, within(1.0));
            assertThat(site.sd()).isCloseTo(sd, withinPercentage(1e-4));
            assertThat((double) site.mode()).isCloseTo(1e10, within(sd / 1000));
            assertThat((double) site.lower()).isCloseTo(1e10 - Z * sd, within(5.0));
            assertThat((double) site.upper()).isCloseTo(1e10 + Z * sd, within(5.0));
            int most = Integer.MAX_VALUE;
            assertThat(abundance.sites())
                    .containsExactly(new Abundance.Site("A", 1, site.mean(), site.sd(), most, most, most));
            assertThat(abundance.bound()).isEqualTo(most);
        }
    }

    @Test
    void soAreTheSummariesOfDrawnAbundances() {
        int draws = 400;
        try (var posterior = tenBillion().build().posterior(Priors.defaults(), SCALAR)) {
            PosteriorAbundance abundance = posterior.abundance(Collections.nCopies(draws, NONE), 1);
            PosteriorAbundance.LongSite site = abundance.longSites().getFirst();
            double sd = Math.sqrt(UNSEEN);
            assertThat(site.mean()).isCloseTo(1e10, within(4 * sd / Math.sqrt(draws)));
            assertThat(site.sd()).isCloseTo(sd, withinPercentage(15));
            assertThat((double) site.upper()).isCloseTo(1e10 + Z * sd, within(0.6 * sd));
            assertThat(abundance.sites().getFirst().median()).isEqualTo(Integer.MAX_VALUE);
        }
    }

    @Test
    void theExpectedAbundanceOfMillionsUnderCrowdingIsThatOfThePoissonGeneratingFunction() {
        double lambda = 3e6;
        double capacity = 5e6;
        double growth = 0.4;
        var model = counts("site,period,count A,1,1500000 A,2,1700000")
                .dynamics(Dynamics.RICKER)
                .fix("lambda=" + lambda, "omega=" + capacity, "gamma=" + growth, "p=0.5");
        // E[N z^N] = λ z exp(λ (z − 1)), with z = exp(−growth / capacity).
        double logZ = -growth / capacity;
        double expected = Math.log(lambda) + growth + logZ + lambda * Math.expm1(logZ);
        assertThat(model.build().expectedAbundance(0).getLast().predictor(NONE)).isCloseTo(expected, within(1e-9));
    }

    @Test
    void dataNearTheLimitCanBeSimulatedForACheckButNotWritten() {
        var model = counts("site,period,count A,1,100000000 A,2,100000000")
                .fix("lambda=2e10", "p=0.01", "omega=0.5", "gamma=1e10")
                .build();
        // Each simulated count is Poisson, so Pearson's statistic is that of a few normal deviates.
        assertThat(model.predictiveCheck(NONE, 1).simulated().chiSquare()).isBetween(1e-4, 25.0);
        assertThatThrownBy(() -> model.simulate(NONE, 1).tables())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("site A in period 1", "100 million");
    }
}
