package org.muster.contract.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.hmm.internal.check.CountTestBatch.ofOneChain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.RandomCountBatches;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.StatePaths;
import org.muster.hmm.internal.spi.Backend;

/** Backward sampling of states and survivors. */
@Contract
class PathsTest {
    /** Pearson's test is sound for paths that are expected this often. The others are pooled. */
    private static final double COMMON = 10;

    private static List<StatePaths> draw(Backend backend, CountTestBatch batch, int threads, int draws) {
        List<StatePaths> all = new ArrayList<>();
        SplittableRandom seeds = new SplittableRandom(1);
        try (var loaded = backend.load(batch.chains());
                CountEvaluator evaluator = loaded.evaluator(batch.bound(), threads)) {
            while (all.size() < draws) {
                long seed = seeds.nextLong();
                all.add(new StatePaths(batch.steps()));
                evaluator.draw(
                        batch.coefficients(), chain -> new SplittableRandom(seed + chain)::nextDouble, all.getLast());
            }
        }
        return all;
    }

    /** Returns N and S at one step after another. */
    private static List<Integer> flat(StatePaths paths, int from, int steps) {
        return IntStream.range(from, from + steps)
                .mapToObj(step -> List.of(paths.state(step), paths.survivors(step)))
                .flatMap(List::stream)
                .map(Math::toIntExact)
                .toList();
    }

    private static List<List<Integer>> flat(List<StatePaths> draws, CountTestBatch batch) {
        return draws.stream().map(paths -> flat(paths, 0, batch.steps())).toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void pathsAreDrawnAsOftenAsEnumerationSays(int transition) {
        int law = transition % RandomCountBatches.INITIAL_LAWS;
        int bound = 5;
        int draws = 4000;
        CountTestBatch batch = RandomCountBatches.sample(53L * law + transition, law, transition, 9, 3, 2, bound);
        CountObservations data = batch.chains().observations();
        List<StatePaths> drawn = draw(Tested.backend(), batch, 1, draws);
        double statistic = 0;
        int freedom = 0;
        for (int chain = 0; chain < data.chains(); chain++) {
            int first = data.firstStep(chain);
            int length = data.length(chain);
            Map<List<Integer>, Long> seen = drawn.stream()
                    .map(paths -> flat(paths, first, length))
                    .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
            Map<List<Integer>, Double> exact =
                    new AllPaths(batch.chains(), batch.coefficients(), chain, bound).withSurvivors();
            if (exact.isEmpty()) {
                assertThat(seen.keySet()).allMatch(path -> path.getFirst() == StatePaths.NONE);
                continue;
            }
            assertThat(exact.keySet().containsAll(seen.keySet()))
                    .as("every path is possible")
                    .isTrue();
            double rareExcess = 0;
            double rareExpected = 0;
            for (var path : exact.entrySet()) {
                double expected = draws * path.getValue();
                double excess = seen.getOrDefault(path.getKey(), 0L) - expected;
                if (expected < COMMON) {
                    rareExcess += excess;
                    rareExpected += expected;
                } else {
                    statistic += excess * excess / expected;
                    freedom++;
                }
            }
            statistic += rareExcess * rareExcess / Math.max(rareExpected, COMMON);
            freedom -= rareExpected < COMMON ? 1 : 0;
        }
        assertThat(statistic).isLessThan(new ChiSquaredDistribution(freedom).inverseCumulativeProbability(1 - 1e-4));
    }

    /** Here a fast back end may skip most states, and the scalar one skips none. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void backEndsDrawTheSamePathsFromTheSameDice(int transition) {
        CountTestBatch batch = RandomCountBatches.sample(transition, transition % 4, transition, 19, 6, 12, 70);
        assertBackEndsAgree(batch);
    }

    /** So long a chain needs the backward pass to bound its error, and that pass overwrites the filtered states. */
    @Test
    void backEndsDrawTheSamePathOfAVeryLongChain() {
        int[][] counts =
                IntStream.range(0, 2000).mapToObj(t -> new int[] {t * t % 7}).toArray(int[][]::new);
        assertBackEndsAgree(ofOneChain(2, 0.6, 2, 0.5, 25, counts));
    }

    private static void assertBackEndsAgree(CountTestBatch batch) {
        List<List<Integer>> scalar = flat(draw(Tested.REFERENCE, batch, 1, 3), batch);
        assertThat(scalar).doesNotHaveDuplicates();
        assertThat(flat(draw(Tested.backend(), batch, 1, 3), batch)).isEqualTo(scalar);
    }

    /**
     * With no earlier count, survivors and recruits are independent Poisson numbers. Those counted are split between
     * the two binomially, and those missed or dead keep their Poisson laws.
     */
    @ParameterizedTest
    @CsvSource({"4, 0.5, 3, 40", "4, 0.5, 60, 120", "4, 0.5, 150, 200", "4, 0.5, 330, 360", "800, 700, 750, 1500"})
    @DisabledIf(value = "org.muster.contract.Tested#isReference", disabledReason = "a hundred draws take too long")
    void aLoneCountIsSplitBinomiallyHoweverSurprisingOrLarge(double lambda, double gamma, int count, int bound) {
        List<StatePaths> drawn = draw(
                Tested.backend(), ofOneChain(lambda, 0.7, gamma, 0.6, bound, new int[0], new int[] {count}), 1, 100);
        double share = 0.7 * lambda / (0.7 * lambda + gamma);
        double missed = 0.4 * 0.7 * lambda;
        assertMean(drawn, paths -> paths.survivors(1), count * share + missed, count * share * (1 - share) + missed);
        assertMean(drawn, paths -> paths.state(0) - paths.survivors(1), 0.3 * lambda, 0.3 * lambda);
        assertMean(drawn, paths -> paths.state(1) - count, missed + 0.4 * gamma, missed + 0.4 * gamma);
    }

    private static void assertMean(
            List<StatePaths> drawn, ToLongFunction<StatePaths> quantity, double mean, double variance) {
        assertThat(drawn.stream().mapToLong(quantity).average().orElseThrow())
                .isCloseTo(mean, within(4 * Math.sqrt(variance / drawn.size())));
    }

    @Test
    void theNumberOfThreadsChangesNoPath() {
        CountTestBatch batch = RandomCountBatches.sample(5, 0, 0, 6000, 2, 2, 8);
        assertThat(flat(draw(Tested.backend(), batch, 5, 2), batch))
                .isEqualTo(flat(draw(Tested.backend(), batch, 1, 2), batch));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9999999999999999})
    void theEndsOfTheUnitIntervalGivePossiblePaths(double u) {
        CountTestBatch batch = RandomCountBatches.sample(3, 2, 0, 40, 3, 2, 5);
        CountObservations data = batch.chains().observations();
        StatePaths paths = new StatePaths(data.steps());
        try (var loaded = Tested.backend().load(batch.chains());
                CountEvaluator evaluator = loaded.evaluator(batch.bound(), 1)) {
            evaluator.draw(batch.coefficients(), _ -> () -> u, paths);
        }
        for (int chain = 0; chain < data.chains(); chain++) {
            List<Integer> path = flat(paths, data.firstStep(chain), data.length(chain));
            var exact = new AllPaths(batch.chains(), batch.coefficients(), chain, 5).withSurvivors();
            assertThat(exact.isEmpty() ? path.getFirst() == StatePaths.NONE : exact.containsKey(path))
                    .as("path %s of chain %d is possible", path, chain)
                    .isTrue();
        }
    }
}
