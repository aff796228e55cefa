package org.muster.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.muster.gpu.opencl.ChildJvm;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.RandomCountBatches;
import org.muster.hmm.internal.check.RandomDenseBatches;

/** Every kernel on a simulator that reports races, barrier divergence and stray accesses. */
@Tag("extended")
class OclgrindTest {
    @Test
    void theKernelsGiveTheRightAnswersAndNothingIsReported() throws IOException, InterruptedException {
        assertThat(ChildJvm.underOclgrind(Batches.class).lines())
                .singleElement()
                .asString()
                .contains("Oclgrind");
    }

    static final class Batches {
        static void main() {
            try (OpenDevice open = new OpenDevice()) {
                for (int transition = 0; transition < 6; transition++) {
                    int law = transition % RandomCountBatches.INITIAL_LAWS;
                    LaunchShapes shape = transition % 2 == 0 ? LaunchShapes.WIDE_TEAMS : LaunchShapes.NARROW_TEAMS;
                    LaunchShapesTest.assertAgrees(
                            open, shape, RandomCountBatches.sample(transition, law, transition, 15, 3, 3, 7));
                }
                for (int transition : List.of(0, 4)) {
                    CountTestBatch sample = RandomCountBatches.sample(transition, 1, transition, 15, 2, 3, 7);
                    LaunchShapesTest.assertAgrees(open, LaunchShapes.VECTORS_IN_GLOBAL_MEMORY, sample);
                }
                CountTestBatch tabulated =
                        RandomCountBatches.sample(1, 1, 0, 15, 3, 3, 7).tabulated();
                LaunchShapesTest.assertAgrees(open, LaunchShapes.NARROW_TEAMS, tabulated);
                // This needs the second try.
                CountTestBatch surprise =
                        CountTestBatch.ofOneChain(0.1, 0.5, 0.1, 0.6, 24, new int[] {0}, new int[] {20});
                LaunchShapesTest.assertAgrees(open, LaunchShapes.WIDE_TEAMS, surprise);
                LaunchShapesTest.assertAgrees(open, LaunchShapes.WIDE_TEAMS, RandomDenseBatches.sample(1, 5, 20, 3));
                LaunchShapesTest.assertAgrees(
                        open, LaunchShapes.STREAMED_PIECES, RandomDenseBatches.sample(2, 2, 3, 3));
                LaunchShapesTest.assertAgrees(open, LaunchShapes.LONE_THREADS, RandomDenseBatches.sample(3, 3, 200, 3));
                IO.println(open.device.device().name());
            }
        }
    }
}
