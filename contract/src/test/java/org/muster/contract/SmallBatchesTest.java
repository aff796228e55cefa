package org.muster.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.contract.Tested.assertAgrees;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.RandomCountBatches;
import org.muster.hmm.internal.check.RandomDenseBatches;
import org.muster.hmm.internal.check.TestBatch;

/** Every initial law, transition and kind of cell, in batches small enough for a simulator such as Oclgrind. */
@Contract
@Tag("small")
class SmallBatchesTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void countChainsAgree(int transition) {
        assertSomeArePossibleAndAllAgree(RandomCountBatches.sample(
                transition, transition % RandomCountBatches.INITIAL_LAWS, transition, 5, 3, 2, 7));
    }

    @Test
    void aSurprisingCountAgrees() {
        assertSomeArePossibleAndAllAgree(CountTestBatch.ofOneChain(4, 0.7, 0.5, 0.6, 70, new int[0], new int[] {60}));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 17})
    void denseChainsAgree(int states) {
        assertSomeArePossibleAndAllAgree(RandomDenseBatches.sample(states, states, 5, 3));
    }

    private static void assertSomeArePossibleAndAllAgree(TestBatch sample) {
        assertThat(Arrays.stream(assertAgrees(sample).chains()).filter(Double::isFinite))
                .isNotEmpty();
    }
}
