package org.muster.contract.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.contract.Closeness.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.RandomCountBatches;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.count.StatePaths;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/** Emissions that a back end knows only through a table. */
@Contract
class TabulatedEmissionTest {
    /** Returns every transition, with the initial laws in turn. */
    static List<Arguments> kinds() {
        return IntStream.range(0, RandomCountBatches.TRANSITIONS)
                .mapToObj(transition -> Arguments.of(transition % RandomCountBatches.INITIAL_LAWS, transition))
                .toList();
    }

    private static CountTestBatch with(CountTestBatch sample, Emission emission, double[] coefficients) {
        CountChains batch = sample.chains();
        return new CountTestBatch(
                new CountChains(
                        batch.observations(), batch.initial(), batch.transition(), emission, coefficients.length),
                coefficients,
                sample.bound());
    }

    private static CountTestBatch tabulated(CountTestBatch binomial) {
        Emission table = VisitTable.of(VisitLaw.BINOMIAL, binomial.chains().logitDetection());
        return with(binomial, table, binomial.coefficients());
    }

    /** Gives a sample a law of two links, which are an intercept with a covariate, and an intercept. */
    private static CountTestBatch under(VisitLaw law, CountTestBatch sample) {
        int first = sample.coefficients().length;
        int visits = sample.chains().observations().visits();
        double[] covariate = new SplittableRandom(visits).doubles(visits, -1, 1).toArray();
        double[] coefficients = Arrays.copyOf(sample.coefficients(), first + 3);
        System.arraycopy(new double[] {0.4, -0.7, -0.3}, 0, coefficients, first, 3);
        Emission emission = VisitTable.of(
                law,
                new Predictor(visits, null, List.of(new Term(first, null, null), new Term(first + 1, null, covariate))),
                new Predictor(visits, null, List.of(new Term(first + 2, null, null))));
        return with(sample, emission, coefficients);
    }

    private static void assertEqualsFastPath(CountTestBatch binomial) {
        assertThat(Tested.answers(tabulated(binomial), 2).errorsAgainst(Tested.answers(binomial, 1)))
                .matches(gaps -> gaps.areWithin(binomial.tolerance()), "within " + binomial.tolerance());
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aTabulatedBinomialEqualsTheFastPath(int law, int transition) {
        CountTestBatch sample = RandomCountBatches.sample(13L * law + transition, law, transition, 11, 5, 8, 45);
        assertEqualsFastPath(sample);
        assertEqualsFastPath(sample.stretched(6));
    }

    @ParameterizedTest
    @CsvSource({"4, 60, 200", "4, 250, 300", "500, 210, 700", "4, 30, 20"})
    void itDoesSoForACountThatIsSurprisingOrLargeOrImpossible(double lambda, int count, int bound) {
        assertEqualsFastPath(CountTestBatch.ofOneChain(lambda, 0.7, 0.5, 0.6, bound, new int[0], new int[] {count}));
    }

    @Test
    void itDoesSoOverManySteps() {
        int[][] counts = IntStream.range(0, 600)
                .mapToObj(t -> new int[] {t * t % 7, t % 3})
                .toArray(int[][]::new);
        assertEqualsFastPath(CountTestBatch.ofOneChain(2, 0.3, 2, 0.5, 30, counts));
    }

    @Test
    void itDrawsTheSamePathsAsTheFastPath() {
        CountTestBatch sample = RandomCountBatches.sample(3, 0, 0, 11, 5, 8, 45);
        assertThat(drawn(tabulated(sample))).isEqualTo(drawn(sample));
    }

    private static long[] drawn(CountTestBatch sample) {
        int steps = sample.steps();
        StatePaths paths = new StatePaths(steps);
        try (var loaded = Tested.backend().load(sample.chains());
                var evaluator = loaded.evaluator(sample.bound(), 1)) {
            evaluator.draw(sample.coefficients(), chain -> new SplittableRandom(chain)::nextDouble, paths);
        }
        return IntStream.range(0, steps).mapToLong(paths::state).toArray();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void betaBinomialCountsEqualSumsOverAllPaths(int law, int transition) {
        CountTestBatch sample = RandomCountBatches.sample(7L * law + transition, law, transition, 9, 3, 2, 5);
        assertEqualsAllPaths(under(VisitLaw.BETA_BINOMIAL, sample), TabulatedEmissionTest::urn);
    }

    /** Pólya's urn, which shares no formula with the table. */
    private static double urn(int count, int present, double a, double b) {
        double probability = count > present ? 0 : CombinatoricsUtils.binomialCoefficientDouble(present, count);
        for (int draw = 0; draw < present; draw++) {
            probability *= (draw < count ? a + draw : b + draw - count) / (a + b + draw);
        }
        return probability;
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 2", "2, 4", "3, 6"})
    void falsePositivesLetCountsExceedAbundanceAndTheBound(int law, int transition) {
        CountTestBatch sample = RandomCountBatches.sample(law, law, transition, 9, 3, 9, 5);
        assertEqualsAllPaths(
                under(VisitLaw.FALSE_POSITIVES, sample),
                (count, present, rate, extra) -> AllPaths.poisson(count, rate * present + extra));
    }

    /** The tail of a beta-binomial is far heavier than that of a binomial, so it tests what is skipped. */
    @ParameterizedTest
    @MethodSource("kinds")
    void betaBinomialCountsAgreeWithTheReferenceUnderAGenerousBound(int law, int transition) {
        Tested.assertAgrees(under(
                VisitLaw.BETA_BINOMIAL,
                RandomCountBatches.sample(5L * law + transition, law, transition, 5, 5, 8, 70)));
    }

    /** With one visit and one step, the likelihood is a single sum, which here is over a few thousand states. */
    @ParameterizedTest
    @CsvSource({"3, 2", "400, 150", "3000, 2000", "3000, 40"})
    void betaBinomialCountsNeedNoBound(double lambda, int count) {
        CountTestBatch sample = under(
                VisitLaw.BETA_BINOMIAL,
                CountTestBatch.ofOneChain(lambda, 0.5, 1, 0.5, CountChains.UNBOUNDED, new int[] {count}));
        BackendOutputs answers = BackendOutputs.totalsOf(Tested.backend(), sample, 1);
        double[] point = sample.coefficients();
        assertClose(answers.value(), singleSum(sample, point), 1e-10);
        for (int i = 0; i < point.length; i++) {
            double[] above = point.clone();
            double[] below = point.clone();
            above[i] += 1e-4;
            below[i] -= 1e-4;
            assertClose(answers.gradient()[i], (singleSum(sample, above) - singleSum(sample, below)) / 2e-4, 1e-6);
        }
    }

    private static double singleSum(CountTestBatch sample, double[] point) {
        int count = sample.chains().observations().count(0);
        double[] links = sample.chains().emission().predictors().stream()
                .mapToDouble(link -> link.value(0, point))
                .toArray();
        var abundance = new PoissonDistribution(null, Math.exp(point[0]), 0, 1);
        return Math.log(IntStream.range(count, 4_000)
                .mapToDouble(n ->
                        Math.exp(abundance.logProbability(n) + VisitLaw.BETA_BINOMIAL.logProbability(count, n, links)))
                .sum());
    }

    private interface Mass {
        double of(int count, int present, double firstParameter, double secondParameter);
    }

    private static void assertEqualsAllPaths(CountTestBatch sample, Mass mass) {
        CountObservations data = sample.chains().observations();
        BackendOutputs answers = Tested.answers(sample, 2);
        double[] point = sample.coefficients();
        assertThat(Arrays.stream(answers.chains()).filter(Double::isFinite)).isNotEmpty();
        for (int chain = 0; chain < data.chains(); chain++) {
            AllPaths paths = allPaths(sample, mass, point, chain);
            assertClose(answers.chains()[chain], Math.log(paths.likelihood), 1e-12);
            for (int t = 0; t < data.length(chain) && paths.likelihood > 0; t++) {
                double[] expected = Arrays.stream(paths.joint[t])
                        .map(p -> p / paths.likelihood)
                        .toArray();
                assertClose(answers.smoothed()[data.firstStep(chain) + t], expected, 1e-12);
            }
        }
        // Every fourth coefficient is an intercept of the sample's, and the last three are the emission's.
        double h = 1e-5;
        IntStream.range(0, point.length)
                .filter(i -> i % 4 == 0 || i >= point.length - 3)
                .forEach(i -> assertClose(
                        answers.gradient()[i],
                        (moved(sample, mass, i, h) - moved(sample, mass, i, -h)) / (2 * h),
                        1e-7));
    }

    private static double moved(CountTestBatch sample, Mass mass, int coefficient, double step) {
        double[] point = sample.coefficients().clone();
        point[coefficient] += step;
        return IntStream.range(0, sample.chains().observations().chains())
                .mapToDouble(chain -> Math.log(allPaths(sample, mass, point, chain).likelihood))
                .filter(Double::isFinite)
                .sum();
    }

    private static AllPaths allPaths(CountTestBatch sample, Mass mass, double[] point, int chain) {
        CountChains batch = sample.chains();
        List<Predictor> links = batch.emission().predictors();
        return new AllPaths(
                batch,
                point,
                chain,
                sample.bound(),
                (visit, present) -> mass.of(
                        batch.observations().count(visit),
                        present,
                        Math.exp(links.get(0).value(visit, point)),
                        Math.exp(links.get(1).value(visit, point))));
    }
}
