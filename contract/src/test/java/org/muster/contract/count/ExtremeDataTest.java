package org.muster.contract.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.contract.Closeness.assertClose;
import static org.muster.contract.Tested.assertAgrees;
import static org.muster.hmm.internal.check.CountTestBatch.ofOneChain;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.contract.Contract;
import org.muster.hmm.internal.check.BackendOutputs;

/** Data on which skipped tails, underflow or overflow would give a wrong answer, against closed forms. */
@Contract
class ExtremeDataTest {
    /** With no earlier count, a count after one step is Poisson(p (λω + γ)). */
    @ParameterizedTest
    @CsvSource({"4, 0.5, 60, 200", "4, 0.5, 150, 300", "4, 0.5, 500, 700", "800, 700, 750, 1500", "1950, 1, 820, 2300"})
    void aLoneCountIsPoissonHoweverSurprisingOrLarge(double lambda, double gamma, int count, int bound) {
        BackendOutputs answers =
                assertAgrees(ofOneChain(lambda, 0.7, gamma, 0.6, bound, new int[0], new int[] {count}));
        double mean = 0.6 * (0.7 * lambda + gamma);
        assertClose(answers.value(), new PoissonDistribution(mean).logProbability(count), 1e-11);
    }

    /** Each count is only mildly surprising, but together they lead to a state whose prior is far below any cut. */
    @ParameterizedTest
    @ValueSource(ints = {6, 14, 40})
    void slowlyMountingEvidenceRevivesASkippedTail(int steps) {
        int[][] counts =
                IntStream.range(0, steps).mapToObj(t -> new int[] {2 + 6 * t}).toArray(int[][]::new);
        int bound = 12 * steps + 40;
        // The population is all but closed, yet a few recruits keep a wrong answer from being an obvious zero.
        BackendOutputs answers = assertAgrees(ofOneChain(3, 1 - 1e-15, 1e-15, 0.5, bound, counts));
        double[] terms = IntStream.rangeClosed(6 * steps, bound)
                .mapToDouble(n -> new PoissonDistribution(3).logProbability(n)
                        + Arrays.stream(counts)
                                .mapToDouble(y -> new BinomialDistribution(null, n, 0.5).logProbability(y[0]))
                                .sum())
                .toArray();
        assertThat(answers.value())
                .isGreaterThanOrEqualTo(Arrays.stream(terms).max().orElseThrow());
    }

    /** With no survival, the counts are independent Poisson(pγ). */
    @Test
    void aChainOfTwoThousandStepsKeepsItsAccuracy() {
        int[][] counts =
                IntStream.range(0, 2000).mapToObj(t -> new int[] {t * t % 7}).toArray(int[][]::new);
        BackendOutputs answers = assertAgrees(ofOneChain(2, 0, 2, 0.5, 30, counts));
        PoissonDistribution law = new PoissonDistribution(1);
        assertClose(
                answers.value(),
                Arrays.stream(counts).mapToDouble(y -> law.logProbability(y[0])).sum(),
                1e-11);
    }

    @Test
    void hundredsOfVisitsInOneStepNeitherOverflowNorUnderflow() {
        int[] counts = IntStream.range(0, 400).map(visit -> 26 + visit % 3).toArray();
        BackendOutputs answers = assertAgrees(ofOneChain(30, 0.7, 9, 0.9, 90, counts, new int[] {25}));
        assertThat(answers.smoothed()[0][30]).isGreaterThan(0.99);
    }
}
