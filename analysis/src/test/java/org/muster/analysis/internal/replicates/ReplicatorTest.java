package org.muster.analysis.internal.replicates;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.analysis.internal.replicates.ReplicateFailure.Cause;
import org.muster.data.InputException;
import org.muster.hmm.Engine;

class ReplicatorTest {
    private static Replicator replicator(int threads, long seed) {

        return new Replicator(Engine.named("scalar").withThreads(threads), seed, ProgressListener.NONE);
    }

    @Test
    void seedsDependOnTheSeedAndNotOnTheThreads() {
        Replicator.Job<Long> job = (_, seed, _) -> seed;
        var alone = replicator(1, 1).run("", 500, job).results();

        assertThat(alone).doesNotHaveDuplicates();
        assertThat(replicator(4, 1).run("", 500, job).results()).isEqualTo(alone);
        assertThat(replicator(1, 2).run("", 500, job).results()).doesNotContainAnyElementsOf(alone);
    }

    @Test
    void failuresAreCountedByCauseAndStopNothing() {
        Replicates<Integer> replicates = replicator(2, 1).run("", 6, (index, _, _) -> switch (index) {
            case 0, 3 -> throw new Replicator.FailedFitException(Cause.DRIFTED, "Drifting.");
            case 1 -> throw new InputException("No animals.");
            case 4 -> throw new IllegalStateException("bug");
            default -> index;
        });

        assertThat(replicates.results()).containsExactly(2, 5);
        assertThat(replicates.all())
                .extracting(Replicate::status)
                .containsExactly("drifted", "refused", "ok", "drifted", "fault", "ok");
        assertThat(replicates.warnings())
                .singleElement()
                .asString()
                .contains(
                        "4 of 6 failed: 2 drifted towards infinite abundance",
                        "Replicate 2: No animals.",
                        "Replicate 5: ",
                        "bug");
    }
}
