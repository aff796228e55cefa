package org.muster.contract.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.RandomCountBatches;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.evaluation.ParallelRanges;

@Contract
class LoadingTest {
    @Test
    void theThreadsThatLoadABatchChangeNoBit() {
        CountTestBatch sample = RandomCountBatches.sample(1, 0, 0, 2 * ParallelRanges.CHAINS + 5, 2, 2, 6);
        List<String> answers = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            try (LoadedCountChains loaded = Tested.backend().load(sample.chains(), threads);
                    CountEvaluator evaluator = loaded.evaluator(sample.bound(), 1)) {
                double[] gradient = new double[sample.coefficients().length];
                evaluator.logLikelihood(sample.coefficients(), gradient);
                assertThat(gradient[0]).isFinite().isNotZero();
                answers.add(Arrays.toString(gradient)
                        + Arrays.toString(evaluator.chainLogLikelihoods(sample.coefficients())));
            }
        }
        assertThat(answers.getLast()).isEqualTo(answers.getFirst());
    }
}
