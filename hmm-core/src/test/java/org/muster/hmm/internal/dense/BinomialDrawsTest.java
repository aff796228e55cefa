package org.muster.hmm.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinomialDrawsTest {
    private static final int DRAWS = 100_000;

    private final Random random = new Random(3);

    @ParameterizedTest
    @CsvSource({"5, 0.3", "17, 0.5", "18, 0.03", "70, 0.9", "1000, 0.2", "1000000000, 3e-9"})
    void drawsFollowTheDistributionFunction(int trials, double chance) {
        int[] counts = new int[300];
        for (int i = 0; i < DRAWS; i++) {
            counts[(int) BinomialDraws.draw(trials, chance, random::nextDouble)]++;
        }
        BinomialDistribution law = new BinomialDistribution(trials, chance);
        double seen = 0;
        double expected = 0;
        for (int k = 0; k < counts.length; k++) {
            seen += counts[k];
            expected += law.probability(k);
            // Kolmogorov's statistic passes 2 less than once in a thousand times.
            assertThat(seen / DRAWS).isCloseTo(expected, within(2 / Math.sqrt(DRAWS)));
        }
    }

    @ParameterizedTest
    @CsvSource({"1e12, 0.4", "1e20, 1e-6"})
    void countsBeyondTheIntegersKeepTheirMeanAndVariance(double trials, double chance) {
        SummaryStatistics standardised = new SummaryStatistics();
        for (int i = 0; i < 10_000; i++) {
            double excess = BinomialDraws.draw(trials, chance, random::nextDouble) - trials * chance;
            standardised.addValue(excess / Math.sqrt(trials * chance * (1 - chance)));
        }
        assertThat(standardised.getMean()).isCloseTo(0, within(0.04));
        assertThat(standardised.getVariance()).isCloseTo(1, within(0.06));
    }

    @Test
    void aSplitLosesNoTrialAndFollowsTheWeights() {
        double[] shares = new double[5];
        BinomialDraws.split(1e10, new double[] {0, 1, 0, 3, 4}, random::nextDouble, shares);
        assertThat(DoubleStream.of(shares).sum()).isEqualTo(1e10);
        assertThat(new double[] {shares[0], shares[2]}).containsOnly(0);
        // No share has a standard deviation above 50,000.
        assertThat(shares).containsExactly(new double[] {0, 1.25e9, 0, 3.75e9, 5e9}, within(200_000.0));
    }
}
