package org.muster.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.muster.analysis.Fixtures.expit;
import static org.muster.analysis.SmallStudies.ENGINE;
import static org.muster.analysis.SmallStudies.RINGED;
import static org.muster.analysis.SmallStudies.TWO_PERIODS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.data.Columns;
import org.muster.data.Histories;
import org.muster.hmm.Contributions;
import org.muster.hmm.Density;
import org.muster.hmm.Objective;
import org.muster.hmm.Subsample;
import org.muster.inference.Draws;
import org.muster.inference.Fit;
import org.muster.inference.FunctionObjective;
import org.muster.inference.JointObjective;
import org.muster.inference.MaximumLikelihood;
import org.muster.inference.Objectives;
import org.muster.inference.Sampler;
import org.muster.inference.Summary;
import org.muster.models.Model;
import org.muster.models.Posterior;
import org.muster.models.Priors;
import org.muster.models.Specification;

class IntegratedModelTest {
    private static final Model COUNTS = Specification.of("nmix").build(SmallStudies.counts(TWO_PERIODS));
    private static final Model RINGS = Specification.of("cjs").build(SmallStudies.rings());
    private static final Map<String, String> AS_IN_COUNTS = Map.of("Phi", "omega", "p", "recapture");
    private static final int MOST_ANIMALS = 35;

    /** Sums over both periods' abundances and the survivors. The coefficients are of λ, γ, ω and p. */
    private static double ofCounts(double[] x) {
        double[] initial = new double[MOST_ANIMALS];
        double[] recruits = new double[MOST_ANIMALS];
        Arrays.setAll(initial, PoissonDistribution.of(Math.exp(x[0]))::probability);
        Arrays.setAll(recruits, PoissonDistribution.of(Math.exp(x[1]))::probability);
        double[][] step = new double[MOST_ANIMALS][MOST_ANIMALS];
        double[][] seen = new double[MOST_ANIMALS][MOST_ANIMALS];
        for (int n = 0; n < MOST_ANIMALS; n++) {
            Arrays.setAll(seen[n], BinomialDistribution.of(n, expit(x[3]))::probability);
            for (int survivors = 0; survivors <= n; survivors++) {
                double chance = BinomialDistribution.of(n, expit(x[2])).probability(survivors);
                for (int m = survivors; m < MOST_ANIMALS; m++) {
                    step[n][m] += chance * recruits[m - survivors];
                }
            }
        }
        double total = 0;
        for (int[] y : TWO_PERIODS) {
            double site = 0;
            for (int n = 0; n < MOST_ANIMALS; n++) {
                for (int m = 0; m < MOST_ANIMALS; m++) {
                    site += initial[n] * seen[n][y[0]] * seen[n][y[1]] * step[n][m] * seen[m][y[2]] * seen[m][y[3]];
                }
            }
            total += Math.log(site);
        }
        return total;
    }

    private static double ofRings(double phi, double p) {
        double neverAgain = 1 - phi * p;
        return RINGED[0] * Math.log(phi * p * phi * p)
                + RINGED[1] * Math.log(phi * p * neverAgain)
                + RINGED[2] * Math.log(phi * (1 - p) * phi * p)
                + RINGED[3] * Math.log(1 - phi + phi * (1 - p) * neverAgain);
    }

    /** Eleven young were found in ten nests, and γ is their mean. */
    private static double ofNests(double logGamma) {
        return 11 * logGamma - 10 * Math.exp(logGamma);
    }

    private static double[] moved(double[] x, int i, double step) {
        double[] moved = x.clone();
        moved[i] += step;
        return moved;
    }

    private static double slope(ToDoubleFunction<double[]> function, double[] x, int i, double step) {
        return (function.applyAsDouble(moved(x, i, step)) - function.applyAsDouble(moved(x, i, -step))) / (2 * step);
    }

    @Test
    void aJointFitIsTheMaximumOfTheLikelihoodWrittenOutInFull() {
        ToDoubleFunction<double[]> whole = x -> ofCounts(x) + ofRings(expit(x[2]), expit(x[4])) + ofNests(x[1]);
        try (var counts = COUNTS.likelihood(ENGINE);
                var rings = RINGS.likelihood(ENGINE)) {
            var nests = FunctionObjective.of(x -> ofNests(x[0]), 0).withNames("gamma:(Intercept)");
            JointObjective joint = Objectives.sum(counts, Objectives.rename(rings, AS_IN_COUNTS), nests);
            Fit fit = MaximumLikelihood.fit(joint);
            double[] x = fit.estimates();

            assertThat(joint.shared()).containsExactly("gamma:(Intercept)", "omega:(Intercept)");
            assertThat(fit.warnings()).isEmpty();
            assertThat(fit.logLikelihood()).isCloseTo(whole.applyAsDouble(x), within(1e-8));
            RealMatrix information = MatrixUtils.createRealMatrix(x.length, x.length);
            for (int i = 0; i < x.length; i++) {
                int row = i;
                assertThat(slope(whole, x, i, 1e-4)).isCloseTo(0, within(1e-3));
                for (int j = 0; j < x.length; j++) {
                    information.setEntry(i, j, -slope(at -> slope(whole, at, row, 1e-3), x, j, 1e-3));
                }
            }
            RealMatrix covariance = MatrixUtils.inverse(information);
            for (int i = 0; i < x.length; i++) {
                assertThat(fit.coefficients().get(i).standardError().orElseThrow())
                        .isCloseTo(Math.sqrt(covariance.getEntry(i, i)), withinPercentage(0.05));
            }
            assertThat(joint.coefficientsOf(rings, x)).containsExactly(x[2], x[4]);
        }
    }

    @Test
    void aTermInGramsCostsAboutAsMuchAsOneInUnitsOfItsMean() {
        int[] calls = new int[2];
        try (var rings = RINGS.likelihood(ENGINE)) {
            for (int i = 0; i < calls.length; i++) {
                double mean = i == 0 ? 1 : 20_000;
                var count = new AtomicInteger();
                // Of 100 masses, whose standard deviation is a tenth of their mean.
                var masses = FunctionObjective.of(
                        x -> {
                            count.incrementAndGet();
                            return -100 * x[1]
                                    - 50 * (Math.pow(x[0] - mean, 2) + mean * mean / 100) * Math.exp(-2 * x[1]);
                        },
                        0,
                        0);
                Fit fit = MaximumLikelihood.fit(Objectives.sum(masses, rings));
                assertThat(fit.coefficients().getFirst().standardError().orElseThrow())
                        .isCloseTo(mean / 100, withinPercentage(0.05));
                calls[i] = count.get();
            }
        }
        assertThat(calls[1]).isLessThan(3 * calls[0]);
    }

    @Test
    void theContributionsOfASumAreThoseOfItsTerms() {
        try (var counts = COUNTS.likelihood(ENGINE);
                var rings = RINGS.likelihood(ENGINE)) {
            JointObjective joint = Objectives.sum(counts, Objectives.rename(rings, AS_IN_COUNTS));
            double[] x = {1.2, 0.1, 0.4, 0.8, -0.3};
            ToDoubleFunction<double[]> whole = at -> ofCounts(at) + ofRings(expit(at[2]), expit(at[4]));
            Contributions terms = joint.contributions().orElseThrow();
            var weights = MatrixUtils.createRealVector(terms.weights());

            assertThat(weights.dotProduct(MatrixUtils.createRealVector(terms.values(x))))
                    .isCloseTo(whole.applyAsDouble(x), within(1e-8));
            double[] gradient = MatrixUtils.createRealMatrix(terms.gradients(x)).preMultiply(terms.weights());
            for (int i = 0; i < x.length; i++) {
                assertThat(gradient[i]).isCloseTo(slope(whole, x, i, 1e-5), within(1e-6));
            }
            assertThat(terms.coefficients(terms.size() - 1)).containsExactly(2, 4);
            assertThat(Objectives.sum(joint, FunctionObjective.of(_ -> 0, 0)).contributions())
                    .isEmpty();
        }
    }

    @Test
    void aCallersDistantStartDoesNotLeadTheModelAstray() {
        // Five masses whose mean is 20,000, and whose mean squared deviation is 2,000².
        var masses = FunctionObjective.of(
                        x -> -5 * x[1] - 2.5 * (Math.pow(x[0] - 20_000, 2) + 4e6) * Math.exp(-2 * x[1]), 0, 0)
                .withNames("mass", "log(sd)");
        try (var rings = RINGS.likelihood(ENGINE)) {
            Fit alone = MaximumLikelihood.fit(rings);
            double atMaximum = alone.logLikelihood() - 5 * Math.log(2000) - 2.5;
            List<Double> values = new ArrayList<>();
            Fit fit = MaximumLikelihood.fit(Objectives.sum(rings, masses), (_, _, value) -> values.add(value));
            assertThat(values.getFirst()).isGreaterThan(atMaximum - 100);
            assertThat(fit.logLikelihood()).isCloseTo(atMaximum, within(1e-6));
            assertThat(fit.coefficients().getLast().standardError().orElseThrow())
                    .isCloseTo(Math.sqrt(0.1), withinPercentage(0.1));
        }
    }

    @Test
    void aSubsampleTakesFromTheLargeTermAndKeepsTheSmallOne() {
        int[][] sites = IntStream.range(0, 2400)
                .mapToObj(site -> TWO_PERIODS[site % TWO_PERIODS.length])
                .toArray(int[][]::new);
        try (var counts = Specification.of("nmix")
                        .build(SmallStudies.counts(sites))
                        .likelihood(ENGINE);
                var rings = RINGS.likelihood(ENGINE)) {
            JointObjective joint = Objectives.sum(counts, Objectives.rename(rings, AS_IN_COUNTS));
            double[] x = {1.2, 0.1, 0.4, 0.8, -0.3};
            Subsample some = joint.contributions().orElseThrow().subsample(200).orElseThrow();
            try (some) {
                assertThat(some.share()).isLessThan(0.25);
                assertThat(Objectives.sum(some).value(x))
                        .isEqualTo(some.value(x))
                        .isNotEqualTo(joint.value(x));
                assertThat(some.value(x))
                        .isCloseTo(200 * ofCounts(x) + ofRings(expit(0.4), expit(-0.3)), withinPercentage(5));
                assertThat(some.value(moved(x, 4, 1)) - some.value(x))
                        .isCloseTo(ofRings(expit(0.4), expit(0.7)) - ofRings(expit(0.4), expit(-0.3)), within(1e-8));
            }
            assertThatIllegalStateException().isThrownBy(() -> some.value(x));
            assertThat(joint.value(x)).isFinite();
        }
    }

    @Test
    void aCoefficientKeepsItsSignIfAnotherTermReadsIt() {
        Model model =
                Specification.of("closed").with("heterogeneity", "logit-normal").build(SmallStudies.rings());
        try (var posterior = model.posterior(Priors.defaults(), ENGINE)) {
            var joint = (Density)
                    Objectives.sum(posterior, FunctionObjective.of(x -> x[0], 0).withNames("p:z"));
            assertThat(posterior.quantitiesAt(new double[] {0.3, -0.5})).containsExactly(0.3, 0.5);
            assertThat(joint.quantitiesAt(new double[] {0.3, -0.5})).containsExactly(0.3, -0.5);
        }
    }

    private static Posterior fates(int survivors, int deaths, String... rules) {
        var columns = Columns.named("collars")
                .with("ch", new String[] {"10", "11"})
                .with("freq", new int[] {survivors, deaths});
        return Specification.of("known-fate")
                .build(Histories.of(columns))
                .posterior(Priors.defaults().with(rules), ENGINE.withThreads(2));
    }

    @Test
    void aSharedSurvivalHasTheBetaPosteriorOfOneUniformPrior() {
        try (var first = fates(2, 1);
                var second = fates(1, 1)) {
            JointObjective joint = Objectives.sum(first, second);
            Draws draws = Sampler.nuts().draws(1500).sample(joint);
            // The logit of Beta(4, 3) has the mean ψ(4) − ψ(3) and the variance ψ′(4) + ψ′(3). Two priors give 0.71.
            Summary logit = draws.summary(0);
            assertThat(logit.mean()).isCloseTo(1.0 / 3, within(4 * logit.meanError()));
            assertThat(logit.sd()).isCloseTo(Math.sqrt(0.283823 + 0.394934), within(4 * logit.sdError()));
            assertThat(joint.value(new double[] {1}))
                    .isCloseTo(4 * Math.log(expit(1)) + 3 * Math.log(expit(-1)), within(1e-12));
            assertThat(second.waic(joint.drawsOf(second, draws))).isNotNull();
        }
    }

    @Test
    void aRuleWinsOverADefaultAndAFlatPriorYieldsToBoth() {
        double likelihood = 3 * Math.log(expit(1)) + 2 * Math.log(expit(-1));
        try (var byDefault = fates(2, 1);
                var flat = fates(1, 1, "*=flat");
                var narrow = fates(1, 1, "*=normal(0, 1)");
                var wide = fates(2, 1, "*=normal(0, 3)")) {
            assertThat(Objectives.sum(byDefault, narrow).value(new double[] {1}))
                    .isCloseTo(likelihood - 0.5 - Math.log(2 * Math.PI) / 2, within(1e-12));
            assertThat(Objectives.sum(flat, byDefault).value(new double[] {1}))
                    .isCloseTo(likelihood + Math.log(expit(1) * expit(-1)), within(1e-12));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Objectives.sum(narrow, wide))
                    .withMessageContainingAll("S:(Intercept)", "normal(0, 1)", "normal(0, 3)");
        }
    }

    private static Posterior bySex(int times, boolean centred) {
        var columns = Columns.named("collars")
                .with("ch", new String[] {"10", "11", "10", "11"})
                .with("freq", new int[] {18 * times, 2 * times, 12 * times, 8 * times})
                .with("sex", new String[] {"F", "F", "M", "M"});
        return Specification.of("known-fate")
                .withFormulas("S ~ (1|sex)")
                .build(Histories.of(columns))
                .posterior(Priors.defaults().withCentredEffects(centred), ENGINE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void studiesThatShareRandomEffectsAreOneStudy(boolean centred) {
        try (var first = bySex(1, centred);
                var second = bySex(2, centred);
                var both = bySex(3, centred);
                Density fork = ((Density) Objectives.sum(first, second)).fork(1)) {
            double[] position = new SplittableRandom(1).doubles(4, -1, 1).toArray();
            double[] expected = new double[4];
            double[] gradient = new double[4];
            assertThat(fork.valueAndGradient(position, gradient))
                    .isCloseTo(both.valueAndGradient(position, expected), within(1e-10));
            assertThat(gradient).containsExactly(expected, within(1e-10));
            assertThat(fork.quantities()).isEqualTo(both.quantities());
            assertThat(fork.quantitiesAt(position)).containsExactly(both.quantitiesAt(position));
        }
    }

    @Test
    void aQuantityThatIsNoPositionCannotBeShared() {
        try (var posterior = bySex(1, false);
                var centred = bySex(1, true)) {
            Objective ofEffect = FunctionObjective.of(x -> -x[0] * x[0], 0).withNames("S:sex[F]");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Objectives.sum(posterior, ofEffect))
                    .withMessageContainingAll("different values as S:sex[F]", "withCentredEffects");
            assertThat(Objectives.sum(centred, ofEffect).shared()).containsExactly("S:sex[F]");

            Objective renamed = Objectives.rename(posterior, Map.of("S", "Phi", "S:sd(sex)", "spread"));
            assertThat(renamed.names())
                    .containsExactly("Phi:(Intercept)", "Phi:sex[F]/sd", "Phi:sex[M]/sd", "log(spread)");
            assertThat(((Density) renamed).quantities()).endsWith("Phi:sex[M]", "spread");
        }
    }

    @Test
    void aDirichletPriorIsSharedWholeOrNotAtAll() {
        var columns = Columns.named("moves").with("ch", new String[] {"AB", "AC", "BA", "BC", "CA", "CB", "AA", "A0"});
        Model model = Specification.of("multistate").build(Histories.of(columns));
        try (var first = model.posterior(Priors.defaults().with("Psi=dirichlet(2)"), ENGINE);
                var second = model.posterior(Priors.defaults().with("Psi=dirichlet(2)"), ENGINE);
                var likelihood = model.likelihood(ENGINE)) {
            double[] x =
                    new SplittableRandom(1).doubles(first.names().size(), -1, 1).toArray();
            assertThat(Objectives.sum(first, second).value(x))
                    .isCloseTo(first.value(x) + likelihood.value(x), within(1e-10));
            List<String> names = second.names();
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Objectives.sum(first, Objectives.rename(second, Map.of(names.getLast(), "own"))))
                    .withMessageContainingAll("dirichlet(2)", "only some are shared");
        }
    }
}
