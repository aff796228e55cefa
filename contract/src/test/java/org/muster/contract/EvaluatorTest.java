package org.muster.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.muster.contract.Closeness.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.DenseTestBatch;
import org.muster.hmm.internal.check.RandomCountBatches;
import org.muster.hmm.internal.check.RandomDenseBatches;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.evaluation.Evaluator;

/** How an evaluator of either family behaves, whatever its numbers are. */
@Contract
@ParameterizedClass
@ValueSource(strings = {"count", "dense"})
class EvaluatorTest {
    @Parameter
    String family;

    private TestBatch sample;
    private double[] point;
    private AutoCloseable loaded;
    private IntFunction<Evaluator> evaluators;

    private TestBatch sample(int size) {
        return family.equals("count")
                ? RandomCountBatches.sample(1, 0, 0, size, 2, 2, 8)
                : RandomDenseBatches.sample(11, 4, size, 8);
    }

    @BeforeEach
    void load() {
        sample = sample(40);
        point = sample.coefficients();
        switch (sample) {
            case CountTestBatch counts -> {
                var batch = Tested.backend().load(counts.chains());
                loaded = batch;
                evaluators = threads -> batch.evaluator(counts.bound(), threads);
            }
            case DenseTestBatch dense -> {
                var batch = Tested.backend().load(dense.chains());
                loaded = batch;
                evaluators = batch::evaluator;
            }
        }
    }

    @AfterEach
    void unload() throws Exception {
        loaded.close();
    }

    private static void assertSameBits(BackendOutputs actual, BackendOutputs expected) {
        assertThat(actual.value()).isEqualTo(expected.value());
        assertThat(actual.gradient()).isEqualTo(expected.gradient());
        assertThat(actual.chains()).isEqualTo(expected.chains());
        assertThat(actual.smoothed()).isDeepEqualTo(expected.smoothed());
    }

    @Test
    void theNumberOfThreadsChangesNoBit() {
        TestBatch large = sample(6000);
        assertSameBits(Tested.answers(large, 5), Tested.answers(large, 1));
    }

    @Test
    void anEmptyBatchHasLikelihoodOne() {
        BackendOutputs answers = Tested.answers(sample(0), 2);
        assertThat(answers.value()).isZero();
        assertThat(answers.gradient()).containsOnly(0);
        assertThat(answers.chains()).isEmpty();
    }

    @Test
    void theGradientIsAddedToWhatIsThere() {
        try (Evaluator evaluator = evaluators.apply(1)) {
            double[] gradient = new double[point.length];
            evaluator.logLikelihood(point, gradient);
            double[] twice = Arrays.stream(gradient).map(each -> 2 * each).toArray();
            evaluator.logLikelihood(point, gradient);
            assertClose(gradient, twice, 1e-13);
        }
    }

    @Test
    void twoEvaluatorsOfOneBatchWorkAtOnceOnThreadsThatDidNotMakeThem() throws Exception {
        double[] elsewhere = Arrays.stream(point).map(value -> value / 2).toArray();
        TestBatch moved = switch (sample) {
            case CountTestBatch counts -> new CountTestBatch(counts.chains(), elsewhere, counts.bound());
            case DenseTestBatch dense -> new DenseTestBatch(dense.chains(), elsewhere);
        };
        CyclicBarrier together = new CyclicBarrier(2);
        try (Evaluator first = evaluators.apply(1);
                Evaluator second = evaluators.apply(2);
                ExecutorService threads = Executors.newFixedThreadPool(2)) {
            List<BackendOutputs> alone = List.of(BackendOutputs.of(first, sample), BackendOutputs.of(first, moved));
            for (int round = 0; round < 5; round++) {
                Future<BackendOutputs> one = threads.submit(() -> afterMeeting(together, first, sample));
                Future<BackendOutputs> other = threads.submit(() -> afterMeeting(together, second, moved));
                assertSameBits(one.get(), alone.getFirst());
                assertSameBits(other.get(), alone.getLast());
            }
        }
    }

    private static BackendOutputs afterMeeting(CyclicBarrier barrier, Evaluator evaluator, TestBatch sample)
            throws Exception {
        barrier.await(1, TimeUnit.MINUTES);
        return BackendOutputs.of(evaluator, sample);
    }

    @Test
    void aClosedEvaluatorRefusesWorkMayBeClosedAgainAndSpoilsNoOther() {
        try (Evaluator other = evaluators.apply(1)) {
            Evaluator closed = evaluators.apply(2);
            BackendOutputs before = BackendOutputs.of(closed, sample);
            closed.close();
            closed.close();
            assertThatIllegalStateException().isThrownBy(() -> closed.logLikelihood(point));
            assertThatIllegalStateException().isThrownBy(() -> closed.logLikelihood(point, point.clone()));
            assertThatIllegalStateException().isThrownBy(() -> closed.chainLogLikelihoods(point));
            assertThatIllegalStateException().isThrownBy(() -> closed.smooth(point, (_, _, _) -> {}));
            assertSameBits(BackendOutputs.of(other, sample), before);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void theWrongNumberOfCoefficientsIsRefused(int excess) {
        double[] wrong = Arrays.copyOf(point, point.length + excess);
        try (Evaluator evaluator = evaluators.apply(1)) {
            List<Runnable> calls = List.of(
                    () -> evaluator.logLikelihood(wrong),
                    () -> evaluator.logLikelihood(wrong, point.clone()),
                    () -> evaluator.chainLogLikelihoods(wrong),
                    () -> evaluator.smooth(wrong, (_, _, _) -> {}));
            calls.forEach(call -> assertThatIllegalArgumentException()
                    .isThrownBy(call::run)
                    .withMessageContaining("expected " + point.length + " coefficients"));
        }
    }

    @Test
    void coefficientsThatAreNaNGiveNoFiniteLikelihoodAndLeaveNoTrace() {
        double[] lost = new double[point.length];
        Arrays.fill(lost, Double.NaN);
        try (Evaluator evaluator = evaluators.apply(1)) {
            BackendOutputs before = BackendOutputs.of(evaluator, sample);
            assertThat(evaluator.logLikelihood(lost)).isNotFinite();
            assertThat(evaluator.logLikelihood(lost, new double[point.length])).isNotFinite();
            evaluator.smooth(lost, (_, _, _) -> {});
            assertSameBits(BackendOutputs.of(evaluator, sample), before);
        }
    }

    @Test
    void aFailureOnAnyThreadReachesTheCallerAndTheEvaluatorGoesOn() {
        TestBatch large = sample(3000);
        large.evaluate(Tested.backend(), 3, evaluator -> {
            double[] before = evaluator.chainLogLikelihoods(large.coefficients());
            assertThatThrownBy(() -> evaluator.smooth(large.coefficients(), (_, _, _) -> {
                        throw new IllegalStateException("disk full");
                    }))
                    .hasMessage("disk full");
            return assertThat(evaluator.chainLogLikelihoods(large.coefficients()))
                    .isEqualTo(before);
        });
    }
}
