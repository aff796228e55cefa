package org.muster.hmm.internal.sliced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.hmm.internal.check.DenseTestBatch;
import org.muster.hmm.internal.check.RandomDenseBatches;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.scalar.ScalarBackend;

/** Chains that are evaluated as trees give the answers of the textbook algorithm. */
class SharedPrefixesTest {
    private static double[] smoothed(DenseEvaluator evaluator, DenseTestBatch sample) {
        double[] all = new double[sample.steps() * sample.states()];
        evaluator.smooth(
                sample.coefficients(), (step, p, states) -> System.arraycopy(p, 0, all, step * states, states));
        return all;
    }

    @ParameterizedTest
    @CsvSource({"1, 30, 4", "2, 500, 5", "16, 900, 4", "3, 5, 1000"})
    void valuesGradientsAndStatesAreThoseOfSeparateChains(int states, int size, int mostSteps) {
        DenseTestBatch sample = RandomDenseBatches.sample(states, states, size, mostSteps);
        double[] point = sample.coefficients();
        SharedPrefixes loaded = new SharedPrefixes(sample.chains());
        try (DenseEvaluator trees = loaded.evaluator(3);
                DenseEvaluator alone = loaded.evaluator(1);
                DenseEvaluator separate =
                        new ScalarBackend().load(sample.chains()).evaluator(1)) {
            double[] each = separate.chainLogLikelihoods(point);
            double[] found = trees.chainLogLikelihoods(point);
            for (int chain = 0; chain < each.length; chain++) {
                assertThat(found[chain]).isCloseTo(each[chain], within(1e-10));
            }
            double[] expected = new double[point.length];
            double[] gradient = new double[point.length];
            double[] onOneThread = new double[point.length];
            separate.logLikelihood(point, expected);
            assertThat(trees.logLikelihood(point, gradient)).isEqualTo(alone.logLikelihood(point, onOneThread));
            assertThat(Arrays.stream(expected).map(Math::abs).sum()).isPositive();
            assertThat(gradient).containsExactly(expected, within(1e-10)).isEqualTo(onOneThread);
            assertThat(smoothed(trees, sample)).containsExactly(smoothed(separate, sample), within(1e-12));
        }
    }

    @Test
    void onlyLargeMatricesInSharedPrefixesAreWorthATree() {
        DenseChains shared = RandomDenseBatches.sample(1, 16, 2000, 2).chains();
        DenseChains small = RandomDenseBatches.sample(1, 3, 2000, 2).chains();
        DenseChains unlike = RandomDenseBatches.sample(1, 16, 20, 30).chains();
        assertThat(SharedPrefixes.ifQuicker(shared)).isPresent();
        assertThat(SharedPrefixes.ifQuicker(small)).isEmpty();
        assertThat(SharedPrefixes.ifQuicker(unlike)).isEmpty();
    }
}
