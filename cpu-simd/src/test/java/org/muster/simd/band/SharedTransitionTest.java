package org.muster.simd.band;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.hmm.internal.check.RandomCountBatches;

class SharedTransitionTest {
    /** The contract suite relies on these samples to reach the shared matrix, on either side of 256 states. */
    @ParameterizedTest
    @CsvSource({"0, false", "1, false", "6, true", "7, true"})
    void onlyRatesThatAreTheSameEverywhereShareAMatrix(int transition, boolean shared) {
        var chains = RandomCountBatches.sample(5, 1, transition, 3, 3, 90, 255).chains();
        assertThat(SharedTransition.describes(chains.transition())).isEqualTo(shared);
        assertThat(SharedMatrix.MOST_STATES).isEqualTo(256);
    }
}
