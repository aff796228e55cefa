package org.muster.contract.count;

import static org.muster.contract.Tested.assertAgrees;
import static org.muster.hmm.internal.check.RandomCountBatches.INITIAL_LAWS;
import static org.muster.hmm.internal.check.RandomCountBatches.TRANSITIONS;

import java.util.SplittableRandom;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.contract.Contract;
import org.muster.hmm.internal.check.RandomCountBatches;

/** Against the scalar back end. Any 40 repetitions in a row meet each initial law with each transition. */
@Contract
@DisabledIf("org.muster.contract.Tested#isReference")
class AgreementTest {
    @RepeatedTest(200)
    void backendsAgreeOnBatchesOfAnySizeAndBound(RepetitionInfo repetition) {
        int n = repetition.getCurrentRepetition();
        SplittableRandom random = new SplittableRandom(n);
        int size = random.nextInt(1, 20);
        int largestCount = random.nextInt(1, 13);
        int bound = largestCount + (n % 7 == 0 ? 0 : random.nextInt(61));
        assertAgrees(RandomCountBatches.sample(
                random.nextLong(), n % INITIAL_LAWS, n % TRANSITIONS, size, 5, largestCount, bound));
    }

    @ParameterizedTest
    @ValueSource(ints = {255, 256})
    void backendsAgreeOnEitherSideOfTheLargestSharedMatrix(int bound) {
        assertAgrees(RandomCountBatches.sample(5, 1, 6, 3, 3, 90, bound));
    }

    @RepeatedTest(100)
    void backendsAgreeFarFromAnyOptimum(RepetitionInfo repetition) {
        int n = repetition.getCurrentRepetition();
        SplittableRandom random = new SplittableRandom(-n);
        assertAgrees(RandomCountBatches.sample(random.nextLong(), n % INITIAL_LAWS, n % TRANSITIONS, 9, 4, 10, 70)
                .stretched(random.nextInt(2, 13)));
    }
}
