package org.muster.contract.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.muster.contract.Closeness.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.contract.direct.RandomHmm.Layout;
import org.muster.hmm.Engine;
import org.muster.hmm.batch.HmmBatch;
import org.muster.hmm.batch.HmmEvaluator;
import org.muster.hmm.batch.HmmMatrix;
import org.muster.hmm.batch.HmmValues;

/** Every kernel and every way of stating a batch, against exact sums. */
@Contract
class HmmAccuracyTest {
    private static final int[] RAGGED = {3, 1, 6, 2, 4, 3};
    private static final HmmBatch.Moves ALL = (_, _) -> true;
    private static final HmmBatch.Moves ONWARDS = (from, to) -> to == from || to == from + 1;

    private static double ordinary(Random random) {
        return random.nextDouble();
    }

    private static double oftenZero(Random random) {
        return random.nextInt(4) == 0 ? 0 : random.nextDouble();
    }

    private static double extreme(Random random) {
        return oftenZero(random) * Math.pow(10, random.nextInt(3) == 0 ? random.nextInt(-320, 100) : 0);
    }

    private static int[] equal(int chains, int steps) {
        return IntStream.range(0, chains).map(_ -> steps).toArray();
    }

    private static void assumeNoStateIsLost() {
        assumeFalse(Tested.backend().hasDriver(), "a device has one scale for all states");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 8, 9, 21, 32, 37})
    void raggedWeightedChainsAreExact(int states) {
        for (Layout layout : Layout.values()) {
            new RandomHmm(states, RAGGED, layout, ALL, HmmAccuracyTest::ordinary, states).assertExact();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 7, 26})
    void zerosAndImpossibleChainsAreExact(int states) {
        for (Layout layout : Layout.values()) {
            new RandomHmm(states, RAGGED, layout, ALL, HmmAccuracyTest::oftenZero, states).assertExact();
            new RandomHmm(states, RAGGED, layout, ONWARDS, HmmAccuracyTest::oftenZero, states).assertExact();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void valuesFromEndToEndOfADoublesRangeAreExact(int states) {
        assumeNoStateIsLost();
        for (int seed = 0; seed < Integer.getInteger("seeds", 10); seed++) {
            for (Layout layout : Layout.values()) {
                new RandomHmm(states, RAGGED, layout, ALL, HmmAccuracyTest::extreme, seed).assertExact();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 9})
    void manyChainsThatShareTheirValuesAreExact(int states) {
        for (HmmBatch.Moves moves : List.of(ALL, ONWARDS)) {
            new RandomHmm(states, equal(48, 7), Layout.SHARED, moves, HmmAccuracyTest::oftenZero, 1).assertExact();
        }
        assumeNoStateIsLost();
        new RandomHmm(states, equal(48, 7), Layout.SHARED, ONWARDS, HmmAccuracyTest::extreme, 1).assertExact();
    }

    /** The shared ones are long enough to be computed in stretches, and the first ends just after one. */
    @ParameterizedTest
    @CsvSource({"2, SHARED, 16385", "5, SHARED, 7000", "2, OWN, 2000", "3, STEPWISE, 1000", "4, SHARED_STACK, 1000"})
    void longChainsAreExact(int states, Layout layout, int steps) {
        new RandomHmm(states, new int[] {steps, 5}, layout, ALL, HmmAccuracyTest::ordinary, 1).assertExact();
    }

    /**
     * No chain ever changes state. Its first 400 observations are 9 times as likely in state 0, so state 1 falls to
     * 10⁻³⁸¹, and then 401 favour state 1 as much. The likelihood is 0.5 × 0.09⁴⁰⁰ × (0.1 + 0.9).
     */
    @ParameterizedTest
    @CsvSource({"2, 1", "5, 1", "5, 16"})
    void aStateThatFallsBelowTheLeastDoubleCanRecover(int states, int chains) {
        assumeNoStateIsLost();
        HmmBatch.Builder builder = HmmBatch.withStates(states);
        HmmMatrix initial = builder.initial();
        HmmMatrix stay = builder.transition((from, to) -> from == to);
        HmmMatrix emission = builder.emission(2);
        for (int chain = 0; chain < chains; chain++) {
            int[] symbols =
                    IntStream.range(0, 801 + chains).map(t -> t < 400 ? 0 : 1).toArray();
            Arrays.fill(symbols, 800, symbols.length, HmmBatch.MISSING);
            symbols[800 + chain] = 1;
            builder.add(initial, stay, emission, symbols);
        }
        HmmBatch batch = builder.build();
        HmmValues values = batch.newValues();
        for (int state = 0; state < 2; state++) {
            values.set(initial, 0, state, 0.5).set(stay, state, state, 1);
            values.set(emission, state, state, 0.9).set(emission, state, 1 - state, 0.1);
        }
        HmmValues gradient = batch.newValues();
        double expected = chains * (Math.log(0.5) + 400 * Math.log(0.09));
        try (HmmEvaluator evaluator = batch.load(Engine.named(Tested.NAME))) {
            assertClose(evaluator.logLikelihood(values), expected, 1e-14);
            assertClose(evaluator.logLikelihood(values, gradient), expected, 1e-14);
            assertClose(gradient.get(initial, 0, 1), chains * 0.9 / 0.5, 1e-12);
            assertClose(evaluator.stateProbabilities(values)[0][400][1], 0.9, 1e-12);
            assertClose(evaluator.filteredProbabilities(values)[0][799][1], 0.5, 1e-12);
            assertThat(Arrays.stream(evaluator.drawPaths(values, 1)[0]).distinct())
                    .hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, OWN, 300, 150", "3, SHARED, 200, 100", "9, SHARED_STACK, 40, 90", "6, SHARED, 3, 9000"})
    void noBitDependsOnTheThreadsOrOnEarlierEvaluations(int states, Layout layout, int chains, int steps) {
        RandomHmm hmm = new RandomHmm(states, equal(chains, steps), layout, ALL, HmmAccuracyTest::ordinary, 1);
        HmmValues one = hmm.batch.newValues();
        HmmValues several = hmm.batch.newValues();
        try (HmmEvaluator first = hmm.batch.load(Engine.named(Tested.NAME).withThreads(1));
                HmmEvaluator second = hmm.batch.load(Engine.named(Tested.NAME).withThreads(3))) {
            assertThat(second.logLikelihood(hmm.batch.newValues(), several)).isEqualTo(Double.NEGATIVE_INFINITY);
            assertThat(second.logLikelihood(hmm.values, several))
                    .isEqualTo(first.logLikelihood(hmm.values, one))
                    .isEqualTo(first.logLikelihood(hmm.values));
            assertThat(Arrays.mismatch(hmm.all(several), hmm.all(one))).isEqualTo(-1);
            assertThat(Arrays.deepEquals(second.drawPaths(hmm.values, 7), first.drawPaths(hmm.values, 7)))
                    .isTrue();
        }
    }

    @Test
    void aBatchWithNoChainsHasALikelihoodOfOne() {
        new RandomHmm(2, new int[0], Layout.SHARED, ALL, HmmAccuracyTest::ordinary, 1).assertExact();
    }
}
