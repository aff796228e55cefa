package org.muster.hmm.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.muster.hmm.internal.direct.DirectChains;
import org.muster.hmm.internal.direct.DirectChainsBuilder;

/** Which batches are offered to a device. */
class HmmEvaluatorTest {
    private static final int STATES = 16;

    private static DirectChains chains(int count, int steps, boolean ownLikelihoods) {
        DirectChainsBuilder builder = new DirectChainsBuilder(STATES);
        int initial = builder.rows(1);
        int transition = builder.rows(STATES);
        builder.transitions(transition, new BitSet());
        int emission = builder.rows(2);
        for (int chain = 0; chain < count; chain++) {
            int[] indices = new int[2 * steps];
            for (int step = 0; step < steps; step++) {
                indices[2 * step] = step == 0 ? initial : transition;
                indices[2 * step + 1] = ownLikelihoods ? builder.rows(1) : emission + (chain >> step & 1) * STATES;
            }
            builder.chain(indices, 1);
        }
        return builder.build();
    }

    @Test
    void manyChainsThatShareTheirValuesAreOffered() {
        assertThat(HmmEvaluator.workForDevice(chains(5_000, 20, false))).isEqualTo(5_000.0 * 20 * (16 * 16 + 16));
    }

    @Test
    void fewLongChainsAreNot() {
        assertThat(HmmEvaluator.workForDevice(chains(10, 10_000, false))).isZero();
    }

    @Test
    void valuesThatWouldTakeLongerToSendThanToUseAreNot() {
        assertThat(HmmEvaluator.workForDevice(chains(5_000, 20, true))).isZero();
    }
}
