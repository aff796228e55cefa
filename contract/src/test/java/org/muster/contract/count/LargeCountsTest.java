package org.muster.contract.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.hmm.internal.check.CountTestBatch.ofOneChain;
import static org.muster.hmm.internal.count.CountChains.UNBOUNDED;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.count.StatePaths;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.evaluation.StateDistribution;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/** Sums with no bound, over more states than a full sum could visit, against closed forms. */
@Contract
class LargeCountsTest {
    private static final int[] UNSEEN = {};

    private static <T> T evaluate(CountChains chains, Function<CountEvaluator, T> use) {
        try (LoadedCountChains loaded = Tested.backend().load(chains);
                CountEvaluator evaluator = loaded.evaluator(UNBOUNDED, 1)) {
            return use.apply(evaluator);
        }
    }

    /** Returns the same chain with a negative binomial start, whose log size is a fifth coefficient. */
    private static CountTestBatch withSize(double size, CountTestBatch poisson) {
        CountChains plain = poisson.chains();
        InitialLaw initial = new InitialLaw.NegativeBinomial(
                plain.initial().predictors().getFirst(), new Predictor(1, null, List.of(new Term(4, null, null))));
        double[] coefficients = Arrays.copyOf(poisson.coefficients(), 5);
        coefficients[4] = Math.log(size);
        return new CountTestBatch(
                new CountChains(plain.observations(), initial, plain.transition(), plain.emission(), 5),
                coefficients,
                UNBOUNDED);
    }

    private static StateDistribution[] smooth(CountChains chains, double[] coefficients) {
        StateDistribution[] steps = new StateDistribution[chains.observations().steps()];
        return evaluate(chains, evaluator -> {
            evaluator.smooth(coefficients, new Marginals() {
                @Override
                public void accept(int step, double[] probabilities, int states) {
                    throw new AssertionError("so many states should not be listed");
                }

                @Override
                public void accept(int step, StateDistribution distribution) {
                    steps[step] = distribution;
                }
            });
            return steps;
        });
    }

    /** With no earlier count, a count after two steps is Poisson(p (λω² + γω + γ)). */
    @ParameterizedTest
    @CsvSource({
        "1e6, 0.65, 3.5e5, 0.5, 500700",
        "2e8, 0.65, 7e7, 0.5, 100000000",
        "1e10, 0.5, 5e9, 0.01, 99990000",
        "1e6, 0.999999, 0.01, 0.3, 300100",
        "1e6, 1e-9, 1e6, 0.999999, 1001000",
        "1e9, 0.8, 2e8, 1e-8, 7",
        "4, 0.65, 1.4, 0.5, 999",
        "4, 0.65, 1.4, 0.5, 100000000",
        "1e6, 0.65, 3.5e5, 0.5, 0"
    })
    void aLoneCountIsPoisson(double lambda, double omega, double gamma, double p, int count) {
        CountTestBatch batch = ofOneChain(lambda, omega, gamma, p, UNBOUNDED, UNSEEN, UNSEEN, new int[] {count});
        double[] gradient = new double[4];
        double value = evaluate(batch.chains(), it -> it.logLikelihood(batch.coefficients(), gradient));
        double fromStart = p * lambda * omega * omega;
        double mean = fromStart + p * gamma * (omega + 1);
        double expected = count == 0 ? -mean : new PoissonDistribution(mean).logProbability(count);
        assertThat(value).isCloseTo(expected, within(1e-9 + 1e-13 * Math.abs(expected)));
        double excess = count / mean - 1;
        double[] derivatives = {
            excess * fromStart,
            excess * (2 * fromStart + p * gamma * omega) * (1 - omega),
            excess * (mean - fromStart),
            excess * mean * (1 - p)
        };
        assertThat(gradient)
                .containsExactly(derivatives, within(1e-7 + 1e-13 * (lambda + count) + 1e-8 * Math.abs(count - mean)));
    }

    /** The animals that a lone count missed are a Poisson number, independent of it. */
    @ParameterizedTest
    @ValueSource(doubles = {5000, 3e6})
    void theStateAtALoneCountIsThatCountPlusAPoissonNumber(double lambda) {
        int count = (int) (0.41 * lambda);
        CountTestBatch batch = ofOneChain(lambda, 0.75, lambda / 4, 0.4, UNBOUNDED, UNSEEN, new int[] {count}, UNSEEN);
        StateDistribution[] steps = smooth(batch.chains(), batch.coefficients());
        PoissonDistribution missed = new PoissonDistribution(0.6 * lambda);
        assertThat(steps[1].mean()).isCloseTo(count + missed.getMean(), within(1e-11 * lambda));
        assertThat(steps[1].variance()).isCloseTo(missed.getMean(), within(1e-9 * lambda));
        assertThat(steps[1].mode() - count).isBetween((long) missed.getMean() - 1, (long) missed.getMean());
        for (double level : new double[] {0.001, 0.025, 0.5, 0.975}) {
            int quantile = missed.inverseCumulativeProbability(level);
            assertThat(steps[1].quantile(level)).isEqualTo(count + quantile);
            assertThat(steps[1].probability(count + quantile) / missed.probability(quantile))
                    .isCloseTo(1, within(1e-7));
        }
        assertThat(steps[0].mean()).isCloseTo(0.75 * count + 0.7 * lambda, within(1e-11 * lambda));
        assertThat(steps[2].mean()).isCloseTo(0.75 * steps[1].mean() + lambda / 4, within(1e-11 * lambda));
    }

    @Test
    void drawnPathsHaveTheMomentsOfTheirStatesAndSurvivors() {
        double lambda = 1e10;
        int count = 100_010_000;
        CountTestBatch batch = ofOneChain(lambda, 0.75, lambda / 4, 0.01, UNBOUNDED, UNSEEN, new int[] {count});
        SplittableRandom random = new SplittableRandom(1);
        SummaryStatistics missed = new SummaryStatistics();
        SummaryStatistics deaths = new SummaryStatistics();
        SummaryStatistics recruits = new SummaryStatistics();
        StatePaths paths = new StatePaths(2);
        evaluate(batch.chains(), evaluator -> {
            for (int draw = 0; draw < 2000; draw++) {
                evaluator.draw(batch.coefficients(), _ -> random::nextDouble, paths);
                missed.addValue((double) (paths.state(1) - count));
                deaths.addValue((double) (paths.state(0) - paths.survivors(1)));
                recruits.addValue((double) (paths.state(1) - paths.survivors(1)));
            }
            return paths;
        });
        assertMoments(missed, 0.99 * lambda, 0.99 * lambda);
        assertMoments(deaths, lambda / 4, lambda / 4);
        assertMoments(recruits, (0.99 * lambda + count) / 4, 0.99 * lambda / 4 + count * 3.0 / 16);
    }

    private static void assertMoments(SummaryStatistics draws, double mean, double variance) {
        assertThat(draws.getMean()).isCloseTo(mean, within(4 * Math.sqrt(variance / (double) draws.getN())));
        assertThat(draws.getVariance() / variance).isCloseTo(1, within(4 * Math.sqrt(2.0 / (double) draws.getN())));
    }

    /**
     * With no recruits and a negative binomial start, a lone count is negative binomial, and so is the number that
     * it missed. That number reaches from 0 to millions.
     */
    @ParameterizedTest
    @CsvSource({"0.3, 0", "0.3, 2", "1, 0", "2.5, 40"})
    void aNegativeBinomialStartMayBeAsWideAsItsMean(double size, int count) {
        double lambda = 1e5;
        double p = 1e-4;
        CountTestBatch batch =
                withSize(size, ofOneChain(lambda, 0.8, 0, p, UNBOUNDED, UNSEEN, UNSEEN, new int[] {count}));
        CountChains chains = batch.chains();
        double[] coefficients = batch.coefficients();
        double mean = 0.64 * lambda * p;
        double[] gradient = new double[5];
        double value = evaluate(chains, it -> it.logLikelihood(coefficients, gradient));
        double logShare = Math.log(size / (size + mean));
        double expected = Gamma.logGamma(count + size)
                - Gamma.logGamma(size)
                - Gamma.logGamma(count + 1)
                + size * logShare
                + count * Math.log(mean / (size + mean));
        assertThat(value).isCloseTo(expected, within(1e-10));
        double byMean = size * (count - mean) / (size + mean);
        double bySize = size * (Gamma.digamma(count + size) - Gamma.digamma(size) + logShare) - byMean;
        assertThat(gradient[0]).isCloseTo(byMean, within(1e-7));
        assertThat(gradient[4]).isCloseTo(bySize, within(1e-7));

        double scale = 0.64 * lambda * (1 - p) / (size + mean);
        StateDistribution last = smooth(chains, coefficients)[2];
        assertThat((last.mean() - count) / (scale * (size + count))).isCloseTo(1, within(1e-9));
        assertThat(last.variance() / (scale * (1 + scale) * (size + count))).isCloseTo(1, within(1e-8));
        assertThat(last.probability(count)).isCloseTo(Math.pow(1 + scale, -size - count), within(1e-11));
    }

    /** With no counts, the moments follow from those of the start, through a thinning and a Poisson sum at each step. */
    @ParameterizedTest
    @CsvSource({"0.05, 3e4, 0.3, 30", "0.9, 1e9, 0.99, 1e6", "3, 1e7, 0.9999999, 1e-3"})
    void aWideStartIsCarriedThroughNarrowTransitions(double size, double lambda, double omega, double gamma) {
        CountTestBatch batch = withSize(size, ofOneChain(lambda, omega, gamma, 0.5, UNBOUNDED, UNSEEN, UNSEEN, UNSEEN));
        double mean = lambda;
        double variance = lambda + lambda * lambda / size;
        for (StateDistribution step : smooth(batch.chains(), batch.coefficients())) {
            assertThat(step.mean() / mean).isCloseTo(1, within(1e-8));
            assertThat(step.variance() / variance).isCloseTo(1, within(1e-8));
            variance = omega * omega * variance + omega * (1 - omega) * mean + gamma;
            mean = omega * mean + gamma;
        }
    }

    /** Each parent leaves a thousand offspring, so the next state has a separate peak for each number of parents. */
    @Test
    void fastGrowthLeavesGapsBetweenPeaks() {
        CountChains plain =
                ofOneChain(20, 0.5, 1, 0.5, UNBOUNDED, UNSEEN, UNSEEN).chains();
        Transition growth = new Transition.Exponential(
                Predictor.constant(1, Math.log(1000)), Predictor.constant(1, Double.NEGATIVE_INFINITY));
        CountChains chains = new CountChains(plain.observations(), plain.initial(), growth, plain.emission(), 4);
        StateDistribution next = smooth(chains, new double[] {Math.log(20), 0, 0, 0})[1];
        for (int state : new int[] {12_000, 19_777, 20_000, 20_500}) {
            double expected = IntStream.range(1, 80)
                    .mapToDouble(n -> new PoissonDistribution(20).probability(n)
                            * new PoissonDistribution(1000.0 * n).probability(state))
                    .sum();
            assertThat(next.probability(state)).isCloseTo(expected, within(1e-9));
        }
    }

    /** With no survival, the counts are independent Poisson(pγ). A mistyped one keeps them from the fast kernels. */
    @Test
    void aLongChainKeepsItsGradient() {
        int[][] counts = IntStream.range(0, 500)
                .mapToObj(t -> new int[] {t == 77 ? 90_000 : t * t % 7})
                .toArray(int[][]::new);
        CountTestBatch batch = ofOneChain(6, 0, 6, 0.5, UNBOUNDED, counts);
        double[] gradient = new double[4];
        double value = evaluate(batch.chains(), it -> it.logLikelihood(batch.coefficients(), gradient));
        PoissonDistribution law = new PoissonDistribution(3);
        assertThat(value)
                .isCloseTo(
                        Arrays.stream(counts)
                                .mapToDouble(y -> law.logProbability(y[0]))
                                .sum(),
                        within(1e-7));
        double excess = Arrays.stream(counts).mapToDouble(y -> y[0] - 3).sum();
        assertThat(gradient).containsExactly(new double[] {-3, 0, excess + 3, excess / 2}, within(1e-6));
    }

    @Test
    void moreAnimalsThanADoubleCanCountGiveNoValue() {
        CountTestBatch batch = ofOneChain(1e18, 0.5, 1, 1e-18, UNBOUNDED, new int[] {1}, new int[] {0});
        assertThat(evaluate(batch.chains(), it -> it.logLikelihood(batch.coefficients()))
                        .doubleValue())
                .isNaN();
    }
}
