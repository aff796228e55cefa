package org.muster.hmm.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.muster.hmm.internal.scalar.ScalarBackend;

class WarmUpTest {
    /** A batch that failed or was impossible would go unnoticed, and leave the backward pass cold. */
    @Test
    void eachBatchHasAFiniteLikelihood() {
        for (WarmUp warmUp : WarmUp.values()) {
            assertThat(warmUp.evaluate(new ScalarBackend(), () -> true))
                    .isFinite()
                    .isNotZero();
        }
    }
}
