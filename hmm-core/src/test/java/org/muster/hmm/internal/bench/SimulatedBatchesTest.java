package org.muster.hmm.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.concurrent.atomic.DoubleAdder;
import org.junit.jupiter.api.Test;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.scalar.ScalarBackend;

class SimulatedBatchesTest {
    private static double[] eachChain(TestBatch batch) {
        return batch.evaluate(new ScalarBackend(), 1, evaluator -> evaluator.chainLogLikelihoods(batch.coefficients()));
    }

    @Test
    void aSmallerBatchIsTheStartOfALargerOne() {
        assertThat(eachChain(new SimulatedCountBatch(5, 10, 9).sample()))
                .hasSize(9)
                .startsWith(eachChain(new SimulatedCountBatch(5, 10, 4).sample()));
        assertThat(eachChain(new SimulatedDenseBatch(3, 9).sample()))
                .hasSize(9)
                .startsWith(eachChain(new SimulatedDenseBatch(3, 4).sample()));
    }

    /** Detection averages a half, and arrivals make up for deaths. */
    @Test
    void sitesWithNoBoundHoldTheirAbundance() {
        var batch = (CountTestBatch) new BatchShape.UnboundedCounts(1_000_000, 200).simulate();
        assertThat(batch.bound()).isEqualTo(CountChains.UNBOUNDED);
        assertThat(Arrays.stream(batch.chains().observations().counts())
                        .average()
                        .orElseThrow())
                .isCloseTo(500_000, withinPercentage(5));
    }

    @Test
    void sitesHoldAboutHalfOfK() {
        TestBatch batch = new SimulatedCountBatch(15, 30, 20).sample();
        double animals = batch.evaluate(new ScalarBackend(), 1, evaluator -> {
            var sum = new DoubleAdder();
            evaluator.smooth(batch.coefficients(), (_, probabilities, states) -> {
                for (int n = 0; n < states; n++) {
                    sum.add(n * probabilities[n]);
                }
            });
            return sum.sum();
        });
        assertThat(animals / (20 * SimulatedCountBatch.PERIODS)).isCloseTo(15, withinPercentage(10));
    }
}
