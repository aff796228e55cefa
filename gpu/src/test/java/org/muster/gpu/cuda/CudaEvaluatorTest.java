package org.muster.gpu.cuda;

import static jcuda.driver.CUresult.CUDA_ERROR_LAUNCH_FAILED;
import static jcuda.driver.CUresult.CUDA_ERROR_OUT_OF_MEMORY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import jcuda.driver.CUresult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.gpu.runtime.DeviceLimits;
import org.muster.hmm.DeviceException;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.RandomDenseBatches;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.evaluation.Evaluator;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;
import org.muster.hmm.internal.spi.Backend;

/** What the evaluators of both families ask of the driver, and what they do when it fails. */
@ExtendWith(StandIn.class)
@ParameterizedClass
@ValueSource(strings = {"count", "dense"})
@Tag("extended")
class CudaEvaluatorTest {
    @Parameter
    String family;

    private Backend cuda;
    private TestBatch sample;
    private BackendOutputs expected;

    @BeforeEach
    void prepare() {
        cuda = Backend.named("cuda").orElseThrow();
        assertThat(cuda.obstacle()).isEmpty();
        sample = sample(3);
        expected = BackendOutputs.of(Backend.named("scalar").orElseThrow(), sample, 1);
    }

    private TestBatch sample(int chains) {
        return family.equals("count") ? counts(chains) : RandomDenseBatches.sample(11, 3, chains, 3);
    }

    /** Chains of two counts that are all possible, so that the host has none to redo. */
    private static TestBatch counts(int chains) {
        int steps = 2 * chains;
        var data = new CountObservations(
                IntStream.rangeClosed(0, chains).map(chain -> 2 * chain).toArray(),
                new int[steps],
                IntStream.rangeClosed(0, steps).toArray(),
                IntStream.range(0, steps).map(step -> step % 3).toArray());
        var transition = new Transition.Constant(intercept(chains, 1), intercept(chains, 2));
        var batch =
                new CountChains(data, new InitialLaw.Poisson(intercept(chains, 0)), transition, intercept(steps, 3), 4);
        return new CountTestBatch(batch, new double[] {0.3, 0.2, -0.5, 0.1}, 3);
    }

    private static Predictor intercept(int rows, int coefficient) {
        return new Predictor(rows, null, List.of(new Term(coefficient, null, null)));
    }

    private BackendOutputs answers() {
        return BackendOutputs.of(cuda, sample, 1);
    }

    private void assertRight(BackendOutputs answers) {
        assertThat(answers.value()).isFinite();
        assertThat(answers.errorsAgainst(expected)).matches(gaps -> gaps.areWithin(sample.tolerance()));
    }

    @Test
    void everyBufferAndStreamIsFreedBeforeItsContext() {
        assertRight(answers());
        assertThat(StandIn.count("kernels")).isPositive();
        assertThat(StandIn.count("abandoned")).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {CUDA_ERROR_OUT_OF_MEMORY, CUDA_ERROR_LAUNCH_FAILED})
    void aFailureOfAnyCallIsReportedAndLeaksNothing(int status) {
        failEachInTurn("calls", status);
    }

    @Test
    void aFailureOfAnyKernelIsReportedAndLeaksNothing() {
        failEachInTurn("kernels", CUDA_ERROR_LAUNCH_FAILED);
    }

    /** The context's destruction frees all in the end, but other batches may keep it open for long. */
    @Test
    void whatCameBeforeAFailedAllocationIsFreedWithoutWaitingForTheContext() {
        failEachInTurn("cuMemAlloc", CUDA_ERROR_OUT_OF_MEMORY);
        failEachInTurn("cuStreamCreate", CUDA_ERROR_OUT_OF_MEMORY);
        assertThat(StandIn.count("abandoned")).isZero();
    }

    private void failEachInTurn(String event, int status) {
        long before = StandIn.count(event);
        answers();
        long events = StandIn.count(event) - before;
        assertThat(events).isPositive();
        for (int nth = 1; nth <= events; nth++) {
            StandIn.fail(event, nth, status);
            assertThatThrownBy(this::answers, "%s %d of %d", event, nth, events)
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContaining(CUresult.stringFor(status));
            StandIn.assertClean("after " + event + " " + nth);
        }
        assertRight(answers());
    }

    @Test
    void anEvaluatorWhoseKernelFailedNeverAnswersAgain() {
        sample.evaluate(cuda, 1, evaluator -> {
            StandIn.fail("kernels", 1, CUDA_ERROR_LAUNCH_FAILED);
            for (int attempt = 0; attempt < 2; attempt++) {
                assertThatThrownBy(() -> evaluator.logLikelihood(sample.coefficients()))
                        .hasMessageContaining("CUDA_ERROR_LAUNCH_FAILED");
            }
            return null;
        });
        assertRight(answers());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void manyThreadsLoadEvaluateAndCloseAtOnce(boolean virtual) throws Exception {
        try (var pool =
                Executors.newThreadPerTaskExecutor((virtual ? Thread.ofVirtual() : Thread.ofPlatform()).factory())) {
            Callable<BackendOutputs> task = () -> sample.evaluate(cuda, 1, this::answersOnAnotherThread);
            for (var answers : pool.invokeAll(Collections.nCopies(12, task))) {
                assertRight(answers.get());
            }
        }
        assertThat(StandIn.count("abandoned")).isZero();
    }

    private BackendOutputs answersOnAnotherThread(Evaluator evaluator) {
        return CompletableFuture.supplyAsync(() -> BackendOutputs.of(evaluator, sample), Thread::startVirtualThread)
                .join();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 500})
    void anEvaluationMovesOnlyTheCoefficientsAndTheResultsAndAllocatesNothing(int chains) {
        TestBatch batch = sample(chains);
        double[] point = batch.coefficients();
        batch.evaluate(cuda, 1, evaluator -> {
            assertThat(evaluator.logLikelihood(point, new double[point.length])).isFinite();
            StandIn.reset();
            evaluator.logLikelihood(point, new double[point.length]);
            assertThat(StandIn.count("cuMemcpyHtoDAsync")).isOne();
            assertThat(StandIn.count("cuMemcpyDtoHAsync")).isOne();
            // The gradient, the value and the number of chains in doubt go up as zeros, after the coefficients.
            long results = Double.BYTES * (point.length + 2L);
            assertThat(StandIn.count("bytes up")).isEqualTo((long) Double.BYTES * point.length + results);
            assertThat(StandIn.count("bytes down")).isEqualTo(results);
            assertThat(StandIn.count("cuMemAlloc")).isZero();
            assertThat(StandIn.count("cuStreamCreate")).isZero();
            assertThat(StandIn.count("cuModuleLoadData")).isZero();
            return null;
        });
    }

    @Test
    void aBatchThatIsLargerThanTheDeviceRunsWithinItsMemory() {
        TestBatch large = sample(15_000);
        Function<Evaluator, Double> value = evaluator -> evaluator.logLikelihood(large.coefficients());
        double reference = large.evaluate(Backend.named("scalar").orElseThrow(), 1, value);
        StandIn.set("memory", 1 << 20);
        assertThatThrownBy(() -> large.evaluate(cuda, 1, value)).hasMessageContaining("CUDA_ERROR_OUT_OF_MEMORY");
        System.setProperty(DeviceLimits.MEGABYTES, "1");
        try {
            assertThat(large.evaluate(cuda, 1, value))
                    .isFinite()
                    .isCloseTo(reference, within(1e-11 * Math.abs(reference)));
        } finally {
            System.clearProperty(DeviceLimits.MEGABYTES);
        }
    }
}
