package org.muster.models.internal.count.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.models.internal.SeededStreams;

class CountDrawsTest {
    private static final int DRAWS = 20_000;

    private final CountDraws draws = new CountDraws(SeededStreams.forDraw(1, 0));

    /** The distributions are all but normal, so each standardised moment has a known standard error. */
    private static void assertMoments(LongSupplier draw, double mean, double variance) {
        double[] scores = LongStream.generate(draw)
                .limit(DRAWS)
                .mapToDouble(n -> (n - mean) / Math.sqrt(variance))
                .toArray();
        assertThat(Arrays.stream(scores).sum() / DRAWS).isCloseTo(0, within(4 / Math.sqrt(DRAWS)));
        assertThat(Arrays.stream(scores).map(z -> z * z).sum() / DRAWS)
                .isCloseTo(1, within(4 * Math.sqrt(2.0 / DRAWS)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {900, 1e6 + 0.5, 1e8, 3e9, 1e15})
    void poissonDrawsHaveTheirMoments(double mean) {
        assertMoments(() -> draws.poisson(mean), mean, mean);
    }

    @ParameterizedTest
    @CsvSource({"500, 0.3", "501, 0.3", "100000000, 0.5", "10000000000, 1e-7", "1000000000000000, 0.999"})
    void binomialDrawsHaveTheirMoments(long animals, double p) {
        assertMoments(() -> draws.binomial(animals, p), animals * p, animals * p * (1 - p));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 1_000_000})
    void reciprocalDrawsFollowTheHarmonicNumbers(int state) {
        int bound = 2_000_000_000;
        double weight =
                1 + IntStream.rangeClosed(1, state).mapToDouble(n -> 1.0 / n).sum();
        double share = weight / (1 + Math.log(bound) + 0.5772156649);
        long below = IntStream.generate(() -> draws.reciprocal(bound))
                .limit(DRAWS)
                .filter(n -> n <= state)
                .count();
        assertThat((double) below / DRAWS).isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / DRAWS)));
    }
}
