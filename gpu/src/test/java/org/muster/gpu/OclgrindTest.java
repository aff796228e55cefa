package org.muster.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.muster.gpu.opencl.Jvm;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.RandomCountBatches;
import org.muster.hmm.internal.check.RandomDenseBatches;

/** Every kernel on a simulator that reports races, barrier divergence and stray accesses. */
class OclgrindTest {
    @Test
    void theKernelsGiveTheRightAnswersAndNothingIsReported() throws IOException, InterruptedException {
        assertThat(Jvm.underOclgrind(Batches.class).lines())
                .singleElement()
                .asString()
                .contains("Oclgrind");
    }

    static final class Batches {
        static void main() {
            try (OpenDevice open = new OpenDevice()) {
                for (int transition = 0; transition < 6; transition++) {
                    int law = transition % RandomCountBatches.INITIAL_LAWS;
                    Shapes shape = transition % 2 == 0 ? Shapes.WIDE_TEAMS : Shapes.NARROW_TEAMS;
                    ShapesTest.assertAgrees(
                            open, shape, RandomCountBatches.sample(transition, law, transition, 15, 3, 3, 7));
                }
                for (int transition : List.of(0, 4)) {
                    CountTestBatch sample = RandomCountBatches.sample(transition, 1, transition, 15, 2, 3, 7);
                    ShapesTest.assertAgrees(open, Shapes.VECTORS_IN_GLOBAL_MEMORY, sample);
                }
                // This needs the second try.
                CountTestBatch surprise =
                        CountTestBatch.ofOneChain(0.1, 0.5, 0.1, 0.6, 24, new int[] {0}, new int[] {20});
                ShapesTest.assertAgrees(open, Shapes.WIDE_TEAMS, surprise);
                ShapesTest.assertAgrees(open, Shapes.WIDE_TEAMS, RandomDenseBatches.sample(1, 5, 20, 3));
                ShapesTest.assertAgrees(open, Shapes.STREAMED_PIECES, RandomDenseBatches.sample(2, 2, 3, 3));
                ShapesTest.assertAgrees(open, Shapes.LONE_THREADS, RandomDenseBatches.sample(3, 3, 200, 3));
                IO.println(open.device.device().name());
            }
        }
    }
}
