package org.muster.contract.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.contract.Closeness.assertClose;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.DenseTestBatch;
import org.muster.hmm.internal.check.RandomDenseBatches;
import org.muster.hmm.internal.dense.DenseEvaluator;

/** Dense chains of every kind. */
@Contract
class DenseChainsTest {
    @RepeatedTest(120)
    @DisabledIf("org.muster.contract.Tested#isReference")
    void backendsAgreeOnBatchesOfAnySize(RepetitionInfo repetition) {
        int n = repetition.getCurrentRepetition();
        SplittableRandom random = new SplittableRandom(n);
        Tested.assertAgrees(RandomDenseBatches.sample(random.nextLong(), 1 + n % 21, random.nextInt(1, 91), 6));
    }

    @ParameterizedTest
    @CsvSource({"2, 3000, 12", "16, 700, 4", "131, 70, 3", "3, 5, 3000"})
    @DisabledIf("org.muster.contract.Tested#isReference")
    void backendsAgreeAcrossSlicesOnManyStatesAndOnLongChains(int states, int size, int mostSteps) {
        assertThat(Tested.assertAgrees(RandomDenseBatches.sample(states, states, size, mostSteps))
                        .value())
                .isFinite();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 17})
    void gradientEqualsFiniteDifferences(int states) {
        DenseTestBatch sample = RandomDenseBatches.sample(7, states, 80, 4);
        double[] gradient = Tested.answers(sample, 1).gradient();
        assertThat(gradient).doesNotContain(0);
        double[] differences = sample.evaluate(
                Tested.backend(),
                1,
                evaluator -> IntStream.range(0, gradient.length)
                        .mapToDouble(i -> {
                            double[] above = sample.coefficients().clone();
                            double[] below = sample.coefficients().clone();
                            above[i] += 1e-5;
                            below[i] -= 1e-5;
                            return (evaluator.logLikelihood(above) - evaluator.logLikelihood(below)) / 2e-5;
                        })
                        .toArray());
        assertClose(gradient, differences, 1e-7);
    }

    @Test
    void aWeightScalesItsChainInOneEvaluatorAlone() {
        DenseTestBatch sample = RandomDenseBatches.sample(1, 2, 80, 4);
        double[] point = sample.coefficients();
        try (var loaded = Tested.backend().load(sample.chains());
                DenseEvaluator weighed = loaded.evaluator(1);
                DenseEvaluator other = loaded.evaluator(1)) {
            BackendOutputs before = BackendOutputs.of(other, sample);
            double[] each = before.chains();
            int kept = IntStream.range(0, each.length)
                    .filter(chain -> Double.isFinite(each[chain]))
                    .max()
                    .orElseThrow();
            assertThat(each).contains(Double.NEGATIVE_INFINITY);
            IntStream.range(0, each.length).forEach(chain -> weighed.weigh(chain, chain == kept ? 1 : 0));
            BackendOutputs once = BackendOutputs.of(weighed, sample);
            assertClose(once.value(), each[kept], 1e-14);
            weighed.weigh(kept, 2.5);
            BackendOutputs more = BackendOutputs.of(weighed, sample);
            assertClose(more.value(), 2.5 * each[kept], 1e-14);
            assertClose(
                    more.gradient(),
                    Arrays.stream(once.gradient()).map(slope -> 2.5 * slope).toArray(),
                    1e-13);
            assertThat(more.chains()).isEqualTo(each);
            double[] gradient = new double[point.length];
            assertThat(other.logLikelihood(point, gradient)).isEqualTo(before.value());
            assertThat(gradient).isEqualTo(before.gradient());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLastLogLikelihoodsAreThoseOfTheLastEvaluation(boolean withGradient) {
        DenseTestBatch sample = RandomDenseBatches.sample(7, 3, 80, 4);
        double[] point = sample.coefficients();
        try (var loaded = Tested.backend().load(sample.chains());
                DenseEvaluator evaluator = loaded.evaluator(1)) {
            double[] expected = evaluator.chainLogLikelihoods(point);
            assertThat(evaluator.chainLogLikelihoods(new double[point.length])).isNotEqualTo(expected);
            if (withGradient) {
                evaluator.logLikelihood(point, new double[point.length]);
            } else {
                evaluator.logLikelihood(point);
            }
            assertThat(IntStream.range(0, expected.length)
                            .mapToDouble(evaluator::lastLogLikelihood)
                            .toArray())
                    .isEqualTo(expected);
        }
    }
}
