package org.muster.contract.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.contract.Closeness.assertClose;

import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.RandomCountBatches;
import org.muster.hmm.internal.scalar.ScalarBackend;

/** Each chain's own gradient, against that of a batch of just that chain on the scalar back end. */
@Contract
class CountChainGradientsTest {
    private static double[][] chainGradients(CountTestBatch sample, int threads) {
        try (var loaded = Tested.backend().load(sample.chains());
                var evaluator = loaded.evaluator(sample.bound(), threads)) {
            return evaluator.chainGradients(sample.coefficients());
        }
    }

    @RepeatedTest(40)
    void eachChainHasTheGradientThatItWouldAlone(RepetitionInfo repetition) {
        int n = repetition.getCurrentRepetition();
        CountTestBatch sample = RandomCountBatches.sample(
                n, n % RandomCountBatches.INITIAL_LAWS, n % RandomCountBatches.TRANSITIONS, 11, 4, 8, 30);
        double[][] gradients = chainGradients(sample, 1);
        double[][] tabulated = chainGradients(sample.tabulated(), 1);
        assertThat(chainGradients(sample, 3)).isDeepEqualTo(gradients);
        for (int chain = 0; chain < gradients.length; chain++) {
            var alone = new CountTestBatch(
                    sample.chains().select(new int[] {chain}), sample.coefficients(), sample.bound());
            BackendOutputs expected = BackendOutputs.totalsOf(new ScalarBackend(), alone, 1);
            for (int k = 0; Double.isFinite(expected.value()) && k < expected.gradient().length; k++) {
                assertClose(gradients[chain][k], expected.gradient()[k], 1e-9);
                assertClose(tabulated[chain][k], expected.gradient()[k], 1e-9);
            }
        }
    }
}
