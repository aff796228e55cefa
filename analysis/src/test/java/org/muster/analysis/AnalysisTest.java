package org.muster.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.muster.analysis.Fixtures.LOGIT_ERROR;
import static org.muster.analysis.Fixtures.SURVIVAL;
import static org.muster.analysis.Fixtures.Z;
import static org.muster.analysis.Fixtures.collars;
import static org.muster.analysis.Fixtures.expit;
import static org.muster.analysis.Fixtures.knownFate;
import static org.muster.analysis.Fixtures.poisson;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.muster.data.Columns;
import org.muster.data.Counts;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.data.Sheet;
import org.muster.inference.Sampler;
import org.muster.models.Model;
import org.muster.models.Priors;
import org.muster.models.Specification;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.Family;

class AnalysisTest {
    @Test
    void aBinomialSurvivalHasWaldsIntervalCarriedThroughTheLogit() {
        Estimation fit = knownFate("S ~ 1").fit();
        Estimate survival = fit.naturalValues().getFirst();
        assertThat(survival.value()).isCloseTo(SURVIVAL, within(1e-6));
        assertThat(survival.standardError().orElseThrow()).isCloseTo(Math.sqrt(0.75 * 0.25 / 40), within(1e-6));
        assertThat(survival.lower().orElseThrow()).isCloseTo(expit(Math.log(3) - Z * LOGIT_ERROR), within(1e-6));
        assertThat(survival.upper().orElseThrow()).isCloseTo(expit(Math.log(3) + Z * LOGIT_ERROR), within(1e-6));
        assertThat(survival).hasToString("S: 0.750, SE 0.068, 95% interval 0.595 to 0.860");
        assertThat(fit.coefficient("S:(Intercept)").value()).isCloseTo(Math.log(3), within(1e-5));
        assertThat(fit.logLikelihood().orElseThrow())
                .isCloseTo(30 * Math.log(0.75) + 10 * Math.log(0.25), within(1e-9));
        assertThat(fit.covariance().orElseThrow().matrix()[0][0]).isCloseTo(LOGIT_ERROR * LOGIT_ERROR, within(1e-6));
        assertThat(fit.aicc().orElseThrow())
                .isCloseTo(-2 * (30 * Math.log(0.75) + 10 * Math.log(0.25)) + 2 + 4.0 / 38, within(1e-8));
        assertThat(fit.toString()).contains("known-fate", "S: survival", "0.750");
    }

    @Test
    void aProfileLimitIsWhereTheBinomialLikelihoodHasFallenByHalfOfChiSquare() {
        ResultTable natural = knownFate("S ~ 1").withProfiles("S").fit().table("natural");
        for (String column : List.of("profileLower", "profileUpper")) {
            double limit = natural.number(0, column);
            double fall = 30 * Math.log(0.75 / limit) + 10 * Math.log(0.25 / (1 - limit));
            assertThat(fall).isCloseTo(Z * Z / 2, within(1e-3));
        }
    }

    @Test
    void predictionsAreEachSexsShareOfSurvivors() {
        Sheet sexes = Sheet.of(Columns.named("new").with("sex", new String[] {"M", "F"}));
        List<Estimate> predicted = knownFate("S ~ sex").fit().predict(sexes).estimates();
        assertThat(predicted).extracting(Estimate::levels).containsExactly("sex = M", "sex = F");
        assertThat(predicted.get(0).value()).isCloseTo(0.6, within(1e-6));
        assertThat(predicted.get(1).value()).isCloseTo(0.9, within(1e-6));
    }

    @Test
    void expectedAbundanceIsThePoissonMeanTimesTheSites() {
        Estimation fit = poisson().fit();
        List<Estimate> totals = fit.expectedAbundance(1).estimates();
        assertThat(totals.get(0).value()).isCloseTo(12, within(1e-4));
        assertThat(totals.get(0).standardError().orElseThrow()).isCloseTo(Math.sqrt(12), within(1e-3));
        assertThat(totals.get(1).value()).isCloseTo(6, within(1e-4));

        Counts others = Counts.of(Columns.named("others")
                .with("site", new String[] {"X", "Y"})
                .with("period", new int[] {1, 1})
                .with("count", new int[] {0, 0}));
        assertThat(fit.expectedAbundance(others, 0).estimates().getFirst().value())
                .isCloseTo(6, within(1e-4));
    }

    @Test
    void withPerfectDetectionTheStatesAreTheCounts() {
        for (Result states : List.of(poisson().fit().states(), poisson().states(new double[] {0}))) {
            assertThat(states.tableNames()).containsExactlyInAnyOrder("abundance", "totals");
            assertThat(states.table("abundance").text(2, "site")).isEqualTo("C");
            assertThat(states.table("abundance").number(2, "mean")).isCloseTo(4, within(1e-9));
            assertThat(states.table("totals").number(0, "mean")).isCloseTo(12, within(1e-9));
        }
    }

    @Test
    void modelsAreRankedByTheTextbooksCriteria() {
        List<Estimation> fits =
                List.of(knownFate("S ~ 1").fit(), knownFate("S ~ sex").fit());
        double pooled = -2 * (30 * Math.log(0.75) + 10 * Math.log(0.25));
        double apart = -2 * (18 * Math.log(0.9) + 2 * Math.log(0.1) + 12 * Math.log(0.6) + 8 * Math.log(0.4));

        List<Comparison.Entry> ranking = Comparison.of(fits).ranking();
        assertThat(ranking).extracting(Comparison.Entry::index).containsExactly(1, 0);
        assertThat(ranking.get(0).score()).isCloseTo(apart + 4 + 12.0 / 37, within(1e-6));
        assertThat(ranking.get(1).score()).isCloseTo(pooled + 2 + 4.0 / 38, within(1e-6));

        Comparison quasi = Comparison.of(fits).withCHat(3);
        assertThat(quasi.withSampleSize(13).ranking().getFirst().score())
                .isCloseTo(pooled / 3 + 4 + 12.0 / 10, within(1e-6));
        var named = new TreeMap<>(Map.of("pooled", fits.get(0), "by sex", fits.get(1)));
        assertThat(Comparison.of(named).ranking())
                .extracting(Comparison.Entry::name)
                .containsExactly("by sex", "pooled");
        assertThatThrownBy(() -> Comparison.of(List.of(fits.get(0), fits.get(0))))
                .hasMessageContaining("counted twice");
        assertThat(quasi.criterion()).isEqualTo("QAICc");
        assertThat(quasi.ranking().getFirst().score()).isCloseTo(pooled / 3 + 4 + 12.0 / 37, within(1e-6));
        assertThat(Comparison.of(fits).withCHat(0.8).criterion()).isEqualTo("AICc");
        assertThatThrownBy(
                        () -> Comparison.of(List.of(fits.getFirst(), poisson().fit())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("model 1 and model 2 cannot be compared");
    }

    @Test
    void aUniformPriorGivesTheBetaPosterior() {
        Estimation posterior = knownFate("S ~ 1")
                .sample(Sampler.nuts().seed(3), Priors.defaults().with("*=logistic(0,1)"));
        Estimate survival = posterior.naturalValues().getFirst();
        assertThat(survival.value()).isCloseTo(31.0 / 42, within(0.006));
        assertThat(survival.standardError().orElseThrow())
                .isCloseTo(Math.sqrt(31.0 * 11 / (42 * 42 * 43)), within(0.005));
        assertThat(posterior.logLikelihood()).isEmpty();
        assertThat(posterior.chains()).hasSize(4).allMatch(chain -> chain.size() == 1000);
        assertThat(posterior.check(50, 1).cHat(FitCheck.Statistic.CHI_SQUARE)).isEmpty();
        assertThatThrownBy(posterior::states).hasMessageContaining("coefficients, natural, states");
    }

    @Test
    void aPowerStudyOfAPoissonMeanHasItsKnownSpread() {
        PowerStudy.Performance performance = poisson()
                .power(new double[] {Math.log(25)}, 100, 1)
                .performance()
                .getFirst();
        // The log of a mean of four counts has a standard error of 1 / √(4 × 25).
        assertThat(performance.rootMeanSquareError()).isCloseTo(0.1, within(0.025));
        assertThat(performance.bias()).isCloseTo(0, within(0.035));
        assertThat(performance.coverage()).isGreaterThan(0.88);
        assertThat(performance.power()).isEqualTo(1);
    }

    @Test
    void simulatedDataFollowTheDesignAndCanBeFitted() {
        Estimation fit = knownFate("S ~ 1").fit();
        Histories design = Histories.of(
                Columns.named("plan").with("ch", new String[] {"10"}).with("freq", new int[] {4000}));
        ResultTable histories = fit.simulate(1, 5, design).table("histories");
        double survivors = IntStream.range(0, histories.rows())
                .filter(row -> histories.text(row, "ch").equals("10"))
                .mapToDouble(row -> histories.number(row, "freq"))
                .sum();
        assertThat(survivors).isCloseTo(3000, within(4 * Math.sqrt(4000 * 0.75 * 0.25)));

        Model simulated = Specification.of("known-fate")
                .build(design)
                .simulate(new double[] {0}, 5)
                .model();
        assertThat(Analysis.of(simulated).fit().naturalValues().getFirst().value())
                .isCloseTo(0.5, within(0.032));
    }

    @Test
    void mistakesAreRefusedByName() {
        Estimation fit = knownFate("S ~ 1").fit();
        assertThatThrownBy(() -> fit.coefficient("p:wind")).hasMessageContaining("S:(Intercept)");
        assertThatThrownBy(() -> fit.table("totals")).hasMessageContaining("coefficients");
        assertThatThrownBy(() -> fit.table("natural").number(0, "parameter"))
                .hasMessageContaining("does not hold numbers");
        assertThatThrownBy(() -> fit.check(0, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("‹replicates› cannot be 0");
        assertThatThrownBy(() -> fit.expectedAbundance(0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("populations()");
        assertThatThrownBy(() -> poisson().simulate(new double[2], 1, 1)).hasMessageContaining("lambda:(Intercept)");
    }

    @Test
    void aLaterFormulaReplacesAnEarlierOneButABuilderRefusesIt() {
        Specification updated = knownFate("S ~ sex").fit().specification().withFormulas("S~1");
        assertThat(updated.build(collars()).coefficientNames()).containsExactly("S:(Intercept)");
        var builder = CaptureModel.of(Family.KNOWN_FATE, collars())
                .formulas("S ~ sex")
                .formulas("S ~ 1");
        assertThatThrownBy(builder::build).hasMessageContaining("already has the formula");
    }

    @Test
    void aModelThatHadFatesIsNotBuiltWithoutThem() {
        Counts counts = Counts.read(Path.of("../examples/counts.csv"));
        assertThatThrownBy(() -> Specification.of("nmix").with("fates", true).build(counts))
                .hasMessageContaining("has fates");
    }

    @Test
    void anInterruptedThreadCancelsAPosteriorsCheck() {
        Estimation posterior = knownFate("S ~ 1").sample(Sampler.nuts().draws(20));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> posterior.check(50, 1)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
