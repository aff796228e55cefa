package org.muster.contract.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.muster.contract.Closeness.assertClose;
import static org.muster.hmm.batch.CountBatch.MISSING;
import static org.muster.hmm.batch.CountRate.ALPHA;
import static org.muster.hmm.batch.CountRate.GAMMA;
import static org.muster.hmm.batch.CountRate.LAMBDA;
import static org.muster.hmm.batch.CountRate.OMEGA;
import static org.muster.hmm.batch.CountRate.P;
import static org.muster.hmm.batch.CountRate.PSI;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.Engine;
import org.muster.hmm.batch.CountBatch;
import org.muster.hmm.batch.CountBatch.Dynamics;
import org.muster.hmm.batch.CountBatch.Initial;
import org.muster.hmm.batch.CountBatchEvaluator;
import org.muster.hmm.batch.CountBatchEvaluator.Abundance;
import org.muster.hmm.batch.CountRate;
import org.muster.hmm.batch.CountValues;

/** The exported batch of counts, against a forward algorithm on the natural scale and against closed forms. */
@Contract
class CountBatchTest {
    private static final int BOUND = 9;
    private static final int[][][] COUNTS = {
        {{1, 2}, {}, {0, MISSING, 3}},
        {{2}},
        {{MISSING}, {1, 1}, {2}},
        {{0, 0}, {0}, {}, {0}},
        {{3, 1}, {2, MISSING}, {1}},
        {{}, {1}}
    };
    private static final int[][] MARKED = {{0, 0, 0}, {1}, {1, 0, 2}, {0, 0, 0, 0}, {0, 1, 0}, {0, 0}};

    private static Engine engine() {
        return Engine.named(Tested.NAME);
    }

    static List<Arguments> kinds() {
        List<Arguments> kinds = new ArrayList<>();
        for (Initial initial : Initial.values()) {
            for (Dynamics dynamics : Dynamics.values()) {
                boolean recruitsAreFixed = dynamics == Dynamics.CONSTANT || dynamics == Dynamics.NOTREND;
                if (initial != Initial.SCALE || dynamics != Dynamics.NOTREND) {
                    kinds.add(Arguments.of(initial, dynamics, !recruitsAreFixed && initial != Initial.NEGBIN));
                }
            }
        }
        return kinds;
    }

    private static CountBatch batch(Initial initial, Dynamics dynamics, boolean immigration) {
        CountBatch.Builder builder = CountBatch.of(initial, dynamics).bound(BOUND);
        if (immigration) {
            builder.immigration();
        }
        for (int site = 0; site < COUNTS.length; site++) {
            assertThat(builder.add(COUNTS[site], MARKED[site])).isEqualTo(site);
        }
        return builder.build();
    }

    private static CountValues randomValues(CountBatch batch, Dynamics dynamics, SplittableRandom random) {
        CountValues values = batch.newValues();
        for (CountRate rate : batch.rates()) {
            double scale = rate == LAMBDA || rate == ALPHA || (rate == OMEGA && isRegulated(dynamics)) ? 5 : 1;
            Arrays.setAll(values.array(rate), _ -> scale * random.nextDouble(0.2, 0.8));
        }
        values.array(P)[batch.visit(0, 2, 1)] = Double.NaN;
        return values;
    }

    private static boolean isRegulated(Dynamics dynamics) {
        return dynamics == Dynamics.RICKER || dynamics == Dynamics.GOMPERTZ;
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void valuesAndEveryDerivativeEqualThoseOfTheDefinition(Initial initial, Dynamics dynamics, boolean immigration) {
        CountBatch batch = batch(initial, dynamics, immigration);
        assertEqualsDefinition(batch, initial, dynamics, randomValues(batch, dynamics, new SplittableRandom(1)));
    }

    /** Some sites become impossible, and are then left out of the gradient. */
    @ParameterizedTest
    @MethodSource("kinds")
    void ratesAtTheEndsOfTheirRangesAreExactAndCountAsFixed(Initial initial, Dynamics dynamics, boolean immigration) {
        CountBatch batch = batch(initial, dynamics, immigration);
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < 4; round++) {
            CountValues values = randomValues(batch, dynamics, random);
            for (CountRate rate : batch.rates()) {
                boolean mayBeZero = rate != ALPHA && !(rate == OMEGA && isRegulated(dynamics));
                boolean mayBeOne = rate == P || rate == PSI || rate == OMEGA;
                double[] array = values.array(rate);
                for (int i = 0; i < array.length && mayBeZero; i++) {
                    if (random.nextInt(5) == 0 || (i == 0 && round == 0)) {
                        array[i] = mayBeOne ? random.nextInt(2) : 0;
                    }
                }
            }
            assertEqualsDefinition(batch, initial, dynamics, values);
        }
    }

    private static void assertEqualsDefinition(
            CountBatch batch, Initial initial, Dynamics dynamics, CountValues values) {
        var definition = new NaturalForward(batch, initial, dynamics, values, BOUND);
        CountValues gradient = batch.newValues();
        batch.rates().forEach(rate -> Arrays.fill(gradient.array(rate), 7));
        try (CountBatchEvaluator evaluator = batch.load(engine())) {
            double[] expected = sites(definition);
            assertClose(evaluator.siteLogLikelihoods(values), expected, 1e-12);
            assertClose(evaluator.logLikelihood(values), Arrays.stream(expected).sum(), 1e-12);
            evaluator.logLikelihood(values, gradient);
            assertClose(
                    evaluator.logLikelihood(values, gradient),
                    Arrays.stream(expected).sum(),
                    1e-12);
            Abundance[][] abundance = evaluator.abundance(values, 0.9);
            for (int site = 0; site < COUNTS.length; site++) {
                assertThat(abundance[site]).hasSize(Double.isFinite(expected[site]) ? COUNTS[site].length : 0);
            }
        }
        for (CountRate rate : batch.rates()) {
            double[] array = values.array(rate);
            for (int i = 0; i < array.length; i++) {
                boolean fixed = array[i] == 0 || array[i] == 1;
                assertClose(gradient.array(rate)[i], fixed ? 0 : difference(definition, array, i), 1e-7);
            }
        }
    }

    private static double[] sites(NaturalForward definition) {
        return IntStream.range(0, COUNTS.length)
                .mapToDouble(site -> definition.logLikelihood(site, COUNTS[site], MARKED[site]))
                .toArray();
    }

    private static double difference(NaturalForward definition, double[] array, int i) {
        double value = array[i];
        double h = 1e-6;
        array[i] = value + h;
        double above = Arrays.stream(sites(definition)).filter(Double::isFinite).sum();
        array[i] = value - h;
        double below = Arrays.stream(sites(definition)).filter(Double::isFinite).sum();
        array[i] = value;
        return (above - below) / (2 * h);
    }

    /** A count after one unseen step is Poisson(p μ), with μ = λω + γ, and those missed are Poisson((1 − p) μ). */
    private static void assertLoneCountsArePoisson(CountBatch.Builder builder, int[] counts, int threads) {
        Arrays.stream(counts).forEach(count -> builder.add(new int[][] {{}, {count}}));
        CountBatch batch = builder.build();
        CountValues values = batch.newValues();
        CountValues gradient = batch.newValues();
        SplittableRandom random = new SplittableRandom(3);
        Arrays.setAll(values.array(LAMBDA), site -> (1 + counts[site]) * random.nextDouble(1.9, 2.1));
        Arrays.setAll(values.array(GAMMA), site -> (1 + counts[site]) * random.nextDouble(0.9, 1.1));
        Arrays.setAll(values.array(OMEGA), _ -> random.nextDouble(0.49, 0.51));
        Arrays.setAll(values.array(P), _ -> random.nextDouble(0.49, 0.51));
        try (CountBatchEvaluator evaluator = batch.load(engine().withThreads(threads))) {
            evaluator.logLikelihood(values, gradient);
            double[] each = evaluator.siteLogLikelihoods(values);
            Abundance[][] abundance = evaluator.abundance(values, 0.9);
            for (int site = 0; site < counts.length; site++) {
                double lambda = values.array(LAMBDA)[site];
                double omega = values.array(OMEGA)[site];
                double p = values.array(P)[site];
                double mean = lambda * omega + values.array(GAMMA)[site];
                double byMean = counts[site] / mean - p;
                assertClose(
                        each[site], new PoissonDistribution(null, p * mean, 0, 1).logProbability(counts[site]), 1e-9);
                assertClose(gradient.array(GAMMA)[site], byMean, 1e-8);
                assertClose(gradient.array(LAMBDA)[site], omega * byMean, 1e-8);
                assertClose(gradient.array(OMEGA)[site] / lambda, byMean, 1e-8);
                assertClose(gradient.array(P)[site] * p / mean, byMean, 1e-8);
                Abundance last = abundance[site][1];
                assertClose(last.mean(), counts[site] + (1 - p) * mean, 1e-9);
                assertClose(last.variance(), (1 - p) * mean, 1e-7);
                if (site < 10) {
                    var missed = new PoissonDistribution((1 - p) * mean);
                    assertThat(last.lower()).isEqualTo(counts[site] + missed.inverseCumulativeProbability(0.05));
                    assertThat(last.upper()).isEqualTo(counts[site] + missed.inverseCumulativeProbability(0.95));
                }
            }
        }
    }

    @Test
    void everyOneOfTensOfThousandsOfCellsHasItsOwnDerivative() {
        assumeFalse(Tested.isReference(), "the full sum takes too long");
        int[] counts = new SplittableRandom(4).ints(17_000, 0, 3).toArray();
        assertLoneCountsArePoisson(
                CountBatch.of(Initial.POISSON, Dynamics.CONSTANT).bound(40), counts, 3);
    }

    @Test
    void withNoBoundSitesOfAnySizeShareABatchUnlessTheBackEndNeedsOne() {
        CountBatch.Builder builder = CountBatch.of(Initial.POISSON, Dynamics.CONSTANT);
        if (Tested.backend().needsBound()) {
            builder.add(new int[][] {{1}});
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> builder.build().load(engine()))
                    .withMessageContaining("sums only up to a bound");
        } else {
            assertLoneCountsArePoisson(builder, new int[] {0, 100_000, 2, 40, 3_000, 300, 1_000_000}, 2);
        }
    }

    @Test
    void abundanceIsTheCountAndThoseWhoWereMissed() {
        assertLoneCountsArePoisson(
                CountBatch.of(Initial.POISSON, Dynamics.CONSTANT).bound(90), new int[] {0, 3, 12}, 1);
    }
}
