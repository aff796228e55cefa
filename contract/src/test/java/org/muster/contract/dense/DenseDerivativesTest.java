package org.muster.contract.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;
import static org.muster.contract.Closeness.assertClose;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.check.DenseTestBatch;
import org.muster.hmm.internal.check.RandomDenseBatches;
import org.muster.hmm.internal.dense.DenseEvaluator;

/** Each chain's own gradient, and the second derivatives of their sum. */
@Contract
class DenseDerivativesTest {
    /** In a batch of even size every third weight is negative, as in a division. Impossible chains get none. */
    private static <T> T evaluate(DenseTestBatch sample, int threads, Function<DenseEvaluator, T> use) {
        try (var loaded = Tested.backend().load(sample.chains());
                DenseEvaluator evaluator = loaded.evaluator(threads)) {
            double[] each = evaluator.chainLogLikelihoods(sample.coefficients());
            for (int chain = 0; chain < each.length; chain++) {
                double weight = sample.chains().weight(chain) * (chain % 3 == 2 && each.length % 2 == 0 ? -1 : 1);
                evaluator.weigh(chain, Double.isFinite(each[chain]) ? weight : 0);
            }
            return use.apply(evaluator);
        }
    }

    private static double[][] directions(int size) {
        Random random = new Random(3);
        return IntStream.range(0, 3)
                .mapToObj(_ -> random.doubles(size, -1, 1).toArray())
                .toArray(double[][]::new);
    }

    /** Central differences of the gradient over three steps, extrapolated to an error of the sixth order. */
    private static double[] differences(DenseEvaluator evaluator, double[] point, double[] direction) {
        double step = 0.004;
        double[] weights = {45, -9, 1};
        double[] sum = new double[point.length];
        for (int k : new int[] {-3, -2, -1, 1, 2, 3}) {
            double[] moved = new double[point.length];
            Arrays.setAll(moved, i -> point[i] + k * step * direction[i]);
            double[] gradient = new double[point.length];
            evaluator.logLikelihood(moved, gradient);
            Arrays.setAll(sum, i -> sum[i] + Math.signum(k) * weights[Math.abs(k) - 1] * gradient[i] / (60 * step));
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"1, 20, 4", "2, 80, 4", "3, 81, 6", "3, 1400, 5", "4, 60, 1", "17, 40, 4", "3, 3, 200"})
    void curvatureEqualsDifferencesOfGradients(int states, int size, int mostSteps) {
        assumeThat(Tested.backend().hasDriver()).isFalse();
        DenseTestBatch sample = RandomDenseBatches.sample(7, states, size, mostSteps);
        double[] point = sample.coefficients();
        double[][] directions = directions(point.length);
        double[][] products =
                evaluate(sample, 1, it -> it.curvature().orElseThrow().times(point, directions));
        for (int d = 0; d < directions.length; d++) {
            double[] direction = directions[d];
            assertThat(Arrays.stream(products[d]).map(Math::abs).sum()).isPositive();
            assertClose(products[d], evaluate(sample, 1, it -> differences(it, point, direction)), 1e-10);
        }
    }

    @Test
    void curvatureIsTheSameOnAnyNumberOfThreads() {
        assumeThat(Tested.backend().hasDriver()).isFalse();
        DenseTestBatch sample = RandomDenseBatches.sample(2, 3, 3000, 6);
        Function<DenseEvaluator, double[][]> products = it ->
                it.curvature().orElseThrow().times(sample.coefficients(), directions(sample.coefficients().length));
        assertThat(evaluate(sample, 3, products)).isDeepEqualTo(evaluate(sample, 1, products));
    }

    @ParameterizedTest
    @CsvSource({"2, 80", "3, 1400", "17, 40"})
    void aChainsOwnGradientIsTheGradientWithAllTheWeightOnIt(int states, int size) {
        DenseTestBatch sample = RandomDenseBatches.sample(7, states, size, 5);
        double[] point = sample.coefficients();
        try (var loaded = Tested.REFERENCE.load(sample.chains());
                DenseEvaluator reference = loaded.evaluator(1)) {
            double[] each = reference.chainLogLikelihoods(point);
            IntStream.range(0, each.length).forEach(chain -> reference.weigh(chain, 0));
            int[] chains = new Random(1)
                    .ints(40, 0, each.length)
                    .filter(chain -> Double.isFinite(each[chain]))
                    .toArray();
            double[][] gradients = evaluate(sample, 2, it -> it.chainGradients(point, chains));
            assertThat(chains).isNotEmpty().hasSameSizeAs(gradients);
            for (int i = 0; i < chains.length; i++) {
                double[] expected = new double[point.length];
                reference.weigh(chains[i], 1);
                reference.logLikelihood(point, expected);
                reference.weigh(chains[i], 0);
                assertClose(gradients[i], expected, 1e-12);
            }
        }
    }
}
