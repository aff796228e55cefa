package org.muster.models.nmix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.models.nmix.Studies.assertLikelihood;
import static org.muster.models.nmix.Studies.assertRefused;
import static org.muster.models.nmix.Studies.binomial;
import static org.muster.models.nmix.Studies.counts;
import static org.muster.models.nmix.Studies.logistic;
import static org.muster.models.nmix.Studies.poisson;

import org.junit.jupiter.api.Test;

class PeriodsTest {
    private static final String LATE_SITE = "site,period,count A,1, B,2,2";

    /**
     * Everything is seen and nothing survives, so each period is Poisson with mean gamma, and the first with mean 3.
     */
    private static NMixture.Builder recruitsOnly(String lines) {
        return counts(lines).fix("lambda=3", "omega=0", "p=1").formulas("gamma ~ 0 + offset(log(x))");
    }

    @Test
    void anIntervalTakesTheCovariatesOfThePeriodInWhichItStarts() {
        assertLikelihood(recruitsOnly("site,period,count,x A,2,1, A,1,2,4"), poisson(2, 3) * poisson(1, 4));
    }

    @Test
    void oneVisitCanGiveThePeriodsCovariate() {
        assertLikelihood(recruitsOnly("site,period,count,x A,1,2, A,1,,4 A,2,1,"), poisson(2, 3) * poisson(1, 4));
    }

    @Test
    void aChainStartsAtTheStudysFirstPeriod() {
        assertLikelihood(counts(LATE_SITE).fix("lambda=3", "omega=0.5", "gamma=1", "p=1"), poisson(2, 1.5 + 1));
    }

    @Test
    void aChainMayStartAtItsSitesFirstRow() {
        assertLikelihood(counts(LATE_SITE).start(ChainStart.SITE).fix("lambda=3", "p=1"), poisson(2, 3));
    }

    @Test
    void aChainEndsAtItsLastCount() {
        assertLikelihood(recruitsOnly("site,period,count,x A,1,2, A,2,, A,3,,"), poisson(2, 3));
    }

    @Test
    void aMarkingAfterTheLastCountProlongsTheChain() {
        var model = recruitsOnly("site,period,count,marked,x A,1,2,,2 A,2,,1,");
        assertLikelihood(model, poisson(2, 3) * (1 - poisson(0, 2)));
    }

    @Test
    void aPeriodThatNoSiteHasIsAnUnobservedStep() {
        var model = counts("site,period,count A,1,2 A,3,1").fix("lambda=3", "omega=0.6", "gamma=0", "p=1");
        assertLikelihood(model, poisson(2, 3) * binomial(1, 2, 0.36));
    }

    @Test
    void aMissingPeriodTakesACovariateThatIsConstantWithinSites() {
        var model = recruitsOnly("site,period,count,x A,1,2,4 A,3,1,4 B,2,,5");
        assertLikelihood(model, poisson(2, 3) * poisson(1, 4));
    }

    @Test
    void aMissingPeriodTakesACovariateThatIsConstantWithinPeriods() {
        var model = recruitsOnly("site,period,count,x A,1,2,1 A,3,1,1 B,1,,1 B,2,,5");
        assertLikelihood(model, poisson(2, 3) * poisson(1, 5));
    }

    @Test
    void aMissingPeriodRefusesACovariateThatIsConstantAtOnlySomeSites() {
        assertRefused(
                recruitsOnly("site,period,count,x A,1,2,1 A,3,1,1 B,1,,2 B,2,,5"),
                "counts.csv",
                "no row for site A in period 2",
                "needs x");
    }

    @Test
    void thePeriodIsKnownEvenWhereNoSiteHasARow() {
        var model = counts("site,period,count A,1,2 A,3,1")
                .formulas("gamma ~ factor(period)")
                .build();
        assertThat(model.coefficientNames()).contains("gamma:factor(period)2").doesNotContain("gamma:factor(period)3");
    }

    @Test
    void aSiteWithNoCountAddsNothingWhateverItsMarkingsAndIsReported() {
        var model = counts("site,period,count,marked A,1,2, B,1,,99").fix("lambda=3", "p=1");
        assertLikelihood(model, poisson(2, 3));
        assertThat(model.build().counts()).isEqualTo(1);
        assertThat(model.build().warnings()).singleElement().asString().contains("1 site has no count", ": B.");
    }

    @Test
    void aCountWithoutItsDetectionCovariateIsSetAsideWithAWarning() {
        var model = counts("site,period,count,wind A,1,2,1 A,1,9,")
                .formulas("p ~ 0 + wind")
                .fix("lambda=3");
        assertLikelihood(model, poisson(2, 3 * logistic(0.4)), 0.4);
        assertThat(model.build().counts()).isEqualTo(1);
        assertThat(model.build().warnings()).singleElement().asString().contains("set aside", "counts.csv line 3");
    }

    @Test
    void aCountWhoseDetectionIsFixedNeedsNoCovariate() {
        var model = counts("site,period,count,wind A,1,2,1 A,2,2,")
                .formulas("p ~ wind")
                .fix("p[period==2]=1");
        assertThat(model.build().counts()).isEqualTo(2);
    }

    @Test
    void aStudyWhosePeriodsAreMostlyEmptyIsWarnedOf() {
        assertThat(counts("site,period,count A,2001,2 A,2010,2").build().warnings())
                .singleElement()
                .asString()
                .contains("between 2001 (line 2) and 2010 (line 3)");
    }

    @Test
    void aFormulaForSurvivalOverOnePeriodIsReportedAsIdle() {
        assertThat(counts("site,period,count,elev A,1,2,5 B,1,3,7")
                        .formulas("omega ~ elev")
                        .build()
                        .warnings())
                .singleElement()
                .asString()
                .contains("'omega ~ elev' has no effect");
    }
}
