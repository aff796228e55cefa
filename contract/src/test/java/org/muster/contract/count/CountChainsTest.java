package org.muster.contract.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.contract.Closeness.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.RandomCountBatches;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.evaluation.Evaluator;

/** What every back end must do, for every initial law and transition. */
@Contract
class CountChainsTest {
    static List<Arguments> kinds() {
        List<Arguments> kinds = new ArrayList<>();
        for (int law = 0; law < RandomCountBatches.INITIAL_LAWS; law++) {
            for (int transition = 0; transition < RandomCountBatches.TRANSITIONS; transition++) {
                kinds.add(Arguments.of(law, transition));
            }
        }
        return kinds;
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void likelihoodsAndSmoothedStatesEqualSumsOverAllPaths(int law, int transition) {
        int bound = 6;
        CountTestBatch batch = RandomCountBatches.sample(31L * law + transition, law, transition, 11, 4, 2, bound);
        CountObservations data = batch.chains().observations();
        BackendOutputs answers = Tested.answers(batch, 2);
        assertThat(Arrays.stream(answers.chains()).filter(Double::isFinite)).isNotEmpty();
        for (int chain = 0; chain < data.chains(); chain++) {
            AllPaths paths = new AllPaths(batch.chains(), batch.coefficients(), chain, bound);
            assertClose(answers.chains()[chain], Math.log(paths.likelihood), 1e-12);
            for (int t = 0; t < data.length(chain) && paths.likelihood > 0; t++) {
                double[] expected = Arrays.stream(paths.joint[t])
                        .map(p -> p / paths.likelihood)
                        .toArray();
                assertClose(answers.smoothed()[data.firstStep(chain) + t], expected, 1e-12);
            }
        }
    }

    /** An impossible chain adds nothing to the gradient, so the differences are of the others' sum. */
    @ParameterizedTest
    @MethodSource("kinds")
    void gradientEqualsFiniteDifferences(int law, int transition) {
        CountTestBatch batch = RandomCountBatches.sample(97L * law + transition, law, transition, 9, 4, 3, 11);
        try (var loaded = Tested.backend().load(batch.chains());
                Evaluator evaluator = loaded.evaluator(batch.bound(), 1)) {
            double[] gradient = new double[batch.coefficients().length];
            evaluator.logLikelihood(batch.coefficients(), gradient);
            assertThat(Arrays.stream(gradient).map(Math::abs).sum()).isPositive();
            for (int i = 0; i < gradient.length; i++) {
                double h = 1e-5;
                double difference =
                        moved(evaluator, batch.coefficients(), i, h) - moved(evaluator, batch.coefficients(), i, -h);
                assertClose(gradient[i], difference / (2 * h), 1e-7);
            }
        }
    }

    private static double moved(Evaluator evaluator, double[] coefficients, int i, double step) {
        double[] point = coefficients.clone();
        point[i] += step;
        return Arrays.stream(evaluator.chainLogLikelihoods(point))
                .filter(Double::isFinite)
                .sum();
    }

    @Test
    void aCountAboveTheBoundIsImpossible() {
        assertThat(Tested.answers(RandomCountBatches.sample(1, 0, 0, 5, 3, 30, 9), 1)
                        .value())
                .isEqualTo(Double.NEGATIVE_INFINITY);
    }
}
