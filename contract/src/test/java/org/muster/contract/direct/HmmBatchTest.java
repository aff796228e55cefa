package org.muster.contract.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.muster.contract.Closeness.assertClose;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.Engine;
import org.muster.hmm.batch.HmmBatch;
import org.muster.hmm.batch.HmmEvaluator;
import org.muster.hmm.batch.HmmMatrix;
import org.muster.hmm.batch.HmmValues;

/** The public door for other people's models, against sums over all paths. */
@Contract
class HmmBatchTest {
    private static final int STATES = 3;
    private static final double[] START = {0.5, 0.3, 0.2};
    private static final double[][] MOVES = {{0.7, 0.2, 0.1}, {0.25, 0.35, 0.4}, {0, 0, 1}};
    private static final double[][] EMISSIONS = {{0.9, 0.1}, {0.45, 0.55}, {0, 1}};
    private static final int[][] SEQUENCES = {{0}, {0, 1, 1, 0}, {1, HmmBatch.MISSING, 0, 1, 1}, {0, 1, 1, 0}, {1, 1, 1}
    };

    private final HmmBatch.Builder builder = HmmBatch.withStates(STATES);
    private final HmmMatrix initial = builder.initial();
    private final HmmMatrix transition = builder.transition((from, to) -> from < 2 || to == 2);
    private final HmmMatrix emission = builder.emission(2);

    private HmmValues values(HmmBatch batch) {
        return batch.newValues().set(initial, START).set(transition, MOVES).set(emission, EMISSIONS);
    }

    private static List<int[]> paths(int steps) {
        return IntStream.range(0, (int) Math.pow(STATES, steps))
                .mapToObj(code -> IntStream.range(0, steps)
                        .map(t -> code / (int) Math.pow(STATES, t) % STATES)
                        .toArray())
                .toList();
    }

    private static double joint(int[] path, int[] symbols) {
        double probability = 1;
        for (int t = 0; t < path.length; t++) {
            probability *= t == 0 ? START[path[0]] : MOVES[path[t - 1]][path[t]];
            probability *= symbols[t] == HmmBatch.MISSING ? 1 : EMISSIONS[path[t]][symbols[t]];
        }
        return probability;
    }

    private static double sum(int[] symbols, Predicate<int[]> counts) {
        return paths(symbols.length).stream()
                .filter(counts)
                .mapToDouble(path -> joint(path, symbols))
                .sum();
    }

    @Test
    void likelihoodsStatesAndPathsEqualThoseOfAllPaths() {
        Arrays.stream(SEQUENCES).forEach(symbols -> builder.add(initial, transition, emission, symbols));
        HmmBatch batch = builder.build();
        try (HmmEvaluator evaluator = batch.load(Engine.named(Tested.NAME))) {
            double[] expected = Arrays.stream(SEQUENCES)
                    .mapToDouble(symbols -> Math.log(sum(symbols, _ -> true)))
                    .toArray();
            assertClose(evaluator.chainLogLikelihoods(values(batch)), expected, 1e-14);
            assertClose(
                    evaluator.logLikelihood(values(batch)),
                    Arrays.stream(expected).sum(),
                    1e-14);
            double[][][] states = evaluator.stateProbabilities(values(batch));
            int[][] likeliest = evaluator.likeliestPaths(values(batch));
            for (int chain = 0; chain < SEQUENCES.length; chain++) {
                int[] symbols = SEQUENCES[chain];
                assertThat(likeliest[chain])
                        .isEqualTo(Collections.max(
                                paths(symbols.length), Comparator.comparingDouble(path -> joint(path, symbols))));
                for (int place = 0; place < symbols.length * STATES; place++) {
                    int t = place / STATES;
                    int state = place % STATES;
                    assertClose(
                            states[chain][t][state],
                            sum(symbols, path -> path[t] == state) / Math.exp(expected[chain]),
                            1e-14);
                }
            }
        }
    }

    /** For one step, L = Σ start(s) emission(s, 0) = 0.585, and the derivatives are its factors over L. */
    @Test
    void theGradientIsWeightedAndIsRightAtAnEntryOfZero() {
        builder.start(initial, emission, 0).add(2.5);
        HmmBatch batch = builder.build();
        HmmValues gradient = batch.newValues();
        try (HmmEvaluator evaluator = batch.load(Engine.named(Tested.NAME))) {
            assertClose(evaluator.logLikelihood(values(batch), gradient), 2.5 * Math.log(0.585), 1e-14);
        }
        assertClose(gradient.get(initial)[0], new double[] {2.5 * 0.9 / 0.585, 2.5 * 0.45 / 0.585, 0}, 1e-14);
        assertClose(gradient.get(emission)[2], new double[] {2.5 * 0.2 / 0.585, 0}, 1e-14);
    }

    @Test
    void computedLikelihoodsOfAnyScaleGiveWhatTheirSymbolsWould() {
        int[] symbols = SEQUENCES[1];
        HmmMatrix densities = builder.likelihoods(symbols.length);
        builder.add(initial, transition, densities, 0, 1, 2, 3);
        HmmBatch batch = builder.build();
        HmmValues values = values(batch);
        for (int place = 0; place < symbols.length * STATES; place++) {
            values.set(
                    densities,
                    place / STATES,
                    place % STATES,
                    1e-200 * EMISSIONS[place % STATES][symbols[place / STATES]]);
        }
        try (HmmEvaluator evaluator = batch.load(Engine.named(Tested.NAME))) {
            assertClose(
                    evaluator.logLikelihood(values), Math.log(sum(symbols, _ -> true)) + 4 * Math.log(1e-200), 1e-14);
        }
    }

    @Test
    void anImpossibleChainHasNoStatesAndSpoilsNoOther() {
        HmmMatrix dead = builder.initial();
        builder.add(dead, transition, emission, 1, 0);
        builder.add(initial, transition, emission, 1, 0);
        HmmBatch batch = builder.build();
        HmmValues values = values(batch).set(dead, 0, 2, 1);
        try (HmmEvaluator evaluator = batch.load(Engine.named(Tested.NAME))) {
            assertClose(
                    evaluator.chainLogLikelihoods(values),
                    new double[] {Double.NEGATIVE_INFINITY, Math.log(sum(new int[] {1, 0}, _ -> true))},
                    1e-14);
            assertThat(evaluator.stateProbabilities(values)[0]).isEmpty();
            assertThat(evaluator.likeliestPaths(values)[0]).isEmpty();
            assertThat(evaluator.likeliestPaths(values)[1]).hasSize(2);
        }
    }

    /** Each of the 27 paths must be drawn within 4.5 deviations of its expected number, and so never if that is 0. */
    @Test
    void identicalChainsDrawTheirPathsIndependentlyFromThePosterior() {
        int[] symbols = {0, HmmBatch.MISSING, 1};
        int draws = 20_000;
        for (int chain = 0; chain < draws; chain++) {
            builder.add(initial, transition, emission, symbols);
        }
        HmmBatch batch = builder.build();
        try (HmmEvaluator evaluator = batch.load(Engine.named(Tested.NAME))) {
            int[][] drawn = evaluator.drawPaths(values(batch), 1);
            for (int[] path : paths(symbols.length)) {
                double share = joint(path, symbols) / sum(symbols, _ -> true);
                double count = Arrays.stream(drawn)
                        .filter(each -> Arrays.equals(each, path))
                        .count();
                assertThat(count).isCloseTo(draws * share, within(4.5 * Math.sqrt(draws * share * (1 - share))));
            }
            assertThat(Arrays.deepEquals(evaluator.drawPaths(values(batch), 1), drawn))
                    .isTrue();
            assertThat(Arrays.deepEquals(evaluator.drawPaths(values(batch), 2), drawn))
                    .isFalse();
        }
    }

    @Test
    void aNegativeWeightConditionsOnTheFirstObservation() {
        builder.add(initial, transition, emission, 0, 1, 1);
        builder.start(initial, emission, 0).add(-1);
        HmmBatch batch = builder.build();
        try (HmmEvaluator evaluator = batch.load(Engine.named(Tested.NAME))) {
            assertClose(
                    evaluator.logLikelihood(values(batch)),
                    Math.log(sum(new int[] {0, 1, 1}, _ -> true) / 0.585),
                    1e-14);
        }
    }

    @Test
    void anImpossibleConditionIsImpossibleEvenIfItsWeightsCancel() {
        HmmMatrix dead = builder.initial();
        builder.start(dead, emission, 0).add(1);
        builder.start(dead, emission, 0).add(-1);
        HmmBatch batch = builder.build();
        HmmValues values = values(batch).set(dead, 0, 2, 1);
        try (HmmEvaluator evaluator = batch.load(Engine.named(Tested.NAME))) {
            assertThat(evaluator.logLikelihood(values)).isEqualTo(Double.NEGATIVE_INFINITY);
            assertThat(evaluator.filteredProbabilities(values)[1]).isEmpty();
            assertThat(evaluator.drawPaths(values, 1)[1]).isEmpty();
        }
    }

    @Test
    void aStackGivesTheLikeliestPathOfItsMatricesInTurn() {
        HmmMatrix stack = builder.transitions(2);
        builder.add(initial, stack, emission, 0, HmmBatch.MISSING, HmmBatch.MISSING);
        HmmBatch batch = builder.build();
        HmmValues values = values(batch).set(stack.slice(0, 1), 0, 2, 1).set(stack, STATES + 2, 1, 1);
        try (HmmEvaluator evaluator = batch.load(Engine.named(Tested.NAME))) {
            assertThat(evaluator.likeliestPaths(values)[0]).containsExactly(0, 2, 1);
        }
    }

    @Test
    void aValueAtAKnownZeroCanBeReadBack() {
        HmmMatrix stack = builder.transitions(2, (from, to) -> from == to);
        HmmValues values = builder.build().newValues();
        double[] entries = IntStream.range(0, 18).asDoubleStream().toArray();
        assertThat(values.setAll(stack, entries).getAll(stack, new double[18])).isEqualTo(entries);
        assertThat(values.setAll(stack, new double[18]).getAll(stack, entries)).containsOnly(0);
        assertThat(values.set(transition, 2, 0, 0.25).get(transition)[2]).containsExactly(0.25, 0, 0);
    }

    @Test
    void mistakesInBulkAreRefusedWithTheirPlace() {
        HmmMatrix stack = builder.transitions(1_000);
        builder.add(initial, transition, emission, 0);
        assertThatThrownBy(() -> builder.add(initial, transition, emission, 0, 1, -2))
                .hasMessageContaining("chain 1, step 2: the symbol -2");
        assertThatThrownBy(() -> builder.add(initial, stack, emission, 0, 1, 1))
                .hasMessageContainingAll("chain 1", "stack of 2", "one of 1000");
        assertThatThrownBy(() -> builder.start(initial, emission, 0).then(stack, emission, 0))
                .hasMessageContaining("stack of 1 ");
        assertThatThrownBy(() -> builder.chain(initial, transition, emission))
                .hasMessageContaining("expected likelihoods, but got emissions");
        assertThatThrownBy(() -> builder.transitions(-1)).hasMessageContaining("size -1");
        assertThatThrownBy(() -> builder.transitions(Integer.MAX_VALUE)).hasMessageContaining("at most");
        assertThatThrownBy(() -> stack.slice(5, 1_001)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> emission.slice(0, 1)).hasMessageContaining("not emissions");
        HmmValues values = builder.build().newValues();
        assertThatThrownBy(() -> values.setAll(stack, START)).hasMessageContaining("expected 9000 values");
        assertThatThrownBy(() -> values.getAll(stack, START)).hasMessageContaining("but got 3");
        for (double bad : new double[] {-Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY}) {
            double[] entries = new double[9_000];
            entries[0] = -0.0;
            entries[700 * 9 + 5] = bad;
            assertThatThrownBy(() -> values.setAll(stack, entries))
                    .hasMessageContainingAll("column 2", "row 1 of matrix 700", "is " + bad);
            entries[0] = 0;
            assertThatThrownBy(() -> values.setAll(stack, entries)).hasMessageContaining("matrix 700");
        }
    }

    @Test
    void mistakesAreRefusedWithTheirCause() {
        assertThatThrownBy(() -> builder.add(initial, transition, emission, 0, 2))
                .hasMessageContaining("symbol 2");
        assertThatThrownBy(() -> builder.add(transition, initial, emission, 0))
                .hasMessageContaining("an initial distribution");
        assertThatThrownBy(() -> builder.start(initial, emission, 0).add(Double.NaN))
                .hasMessageContaining("weight");
        assertThatThrownBy(() -> HmmBatch.withStates(3).add(initial, transition, emission, 0))
                .hasMessageContaining("another batch");
        HmmValues values = builder.build().newValues();
        assertThatThrownBy(() -> values.set(transition, START)).hasMessageContaining("3 rows of 3");
        assertThatThrownBy(() -> values.set(initial, 0, 1, Double.NaN)).hasMessageContaining("row 0, column 1");
        assertThatThrownBy(builder::initial).isInstanceOf(IllegalStateException.class);
    }
}
