package org.muster.contract.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.muster.contract.Closeness.assertClose;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.Engine;
import org.muster.hmm.batch.HmmBatch;
import org.muster.hmm.batch.HmmEvaluator;
import org.muster.hmm.batch.HmmMatrix;
import org.muster.hmm.batch.HmmValues;

/** Counts every byte that is allocated, which is at least what is ever held. */
@Contract
class HmmMemoryTest {
    private static final int STEPS = 1_000_000;
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

    /** With every value 0.25, each step halves the likelihood and then quarters it. */
    @Test
    void aMillionStepsTakeLessThanThreeTimesTheirValuesAndAnotherEvaluationTakesNothing() {
        assumeFalse(Tested.backend().hasDriver(), "a device has its own layout");
        Engine engine = Engine.named(Tested.NAME).withThreads(1);
        double[] moves = new double[4 * (STEPS - 1)];
        double[] densities = new double[2 * STEPS];
        Arrays.fill(moves, 0.25);
        Arrays.fill(densities, 0.25);

        long start = THREADS.getCurrentThreadAllocatedBytes();
        HmmBatch.Builder builder = HmmBatch.withStates(2);
        HmmMatrix initial = builder.initial();
        HmmMatrix transitions = builder.transitions(STEPS - 1);
        HmmMatrix likelihoods = builder.likelihoods(STEPS);
        builder.chain(initial, transitions, likelihoods).add(1);
        HmmBatch batch = builder.build();
        HmmValues values = batch.newValues().setAll(transitions, moves).setAll(likelihoods, densities);
        values.set(initial, new double[] {0.25, 0.25});
        HmmValues gradient = batch.newValues();
        try (HmmEvaluator evaluator = batch.load(engine)) {
            double value = evaluator.logLikelihood(values, gradient);
            long first = THREADS.getCurrentThreadAllocatedBytes();
            evaluator.logLikelihood(values, gradient);
            assertThat(THREADS.getCurrentThreadAllocatedBytes() - first).isLessThan(100_000);
            assertThat(first - start).isLessThan(3L * Double.BYTES * (moves.length + densities.length));
            assertClose(value, STEPS * Math.log(0.125), 1e-15);
        }
        assertThat(Arrays.stream(gradient.getAll(transitions, moves)).distinct())
                .containsExactly(1.0);
    }
}
