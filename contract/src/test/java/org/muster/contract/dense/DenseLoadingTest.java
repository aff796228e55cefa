package org.muster.contract.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.check.DenseTestBatch;
import org.muster.hmm.internal.check.RandomDenseBatches;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.evaluation.ParallelRanges;

@Contract
class DenseLoadingTest {
    @Test
    void theThreadsThatLoadABatchChangeNoBit() {
        DenseTestBatch sample = RandomDenseBatches.sample(1, 3, 4 * ParallelRanges.CHAINS, 8);
        assertThat(sample.chains().chains()).isGreaterThan(2 * ParallelRanges.CHAINS);
        List<String> answers = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            try (LoadedDenseChains loaded = Tested.backend().load(sample.chains(), threads);
                    DenseEvaluator evaluator = loaded.evaluator(1)) {
                double[] gradient = new double[sample.coefficients().length];
                assertThat(evaluator.logLikelihood(sample.coefficients(), gradient))
                        .isFinite();
                answers.add(Arrays.toString(gradient)
                        + Arrays.toString(evaluator.chainLogLikelihoods(sample.coefficients())));
            }
        }
        assertThat(answers.getLast()).isEqualTo(answers.getFirst());
    }
}
