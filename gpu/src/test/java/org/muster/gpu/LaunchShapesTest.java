package org.muster.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.OutputErrors;
import org.muster.hmm.internal.check.RandomCountBatches;
import org.muster.hmm.internal.check.RandomDenseBatches;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.scalar.ScalarBackend;

/** However a batch is spread over a device, its answers are the scalar back end's. */
@Tag("extended")
class LaunchShapesTest {
    @AutoClose
    private static OpenDevice open;

    @BeforeAll
    static void openDevice() {
        open = new OpenDevice();
    }

    static void assertAgrees(OpenDevice on, LaunchShapes shape, TestBatch sample) {
        OutputErrors gaps =
                shape.answers(on.device, sample).errorsAgainst(BackendOutputs.of(new ScalarBackend(), sample, 1));
        assertThat(gaps).matches(found -> found.areWithin(sample.tolerance()), "within " + sample.tolerance());
    }

    @ParameterizedTest
    @EnumSource
    void countChainsAgree(LaunchShapes shape) {
        for (int transition = 0; transition < RandomCountBatches.TRANSITIONS; transition++) {
            int law = transition % RandomCountBatches.INITIAL_LAWS;
            assertAgrees(open, shape, RandomCountBatches.sample(transition, law, transition, 23, 5, 6, 19));
        }
    }

    @ParameterizedTest
    @EnumSource
    void denseChainsAgree(LaunchShapes shape) {
        assertAgrees(open, shape, RandomDenseBatches.sample(1, 3, 300, 5));
        assertAgrees(open, shape, RandomDenseBatches.sample(2, 13, 21, 4));
    }
}
