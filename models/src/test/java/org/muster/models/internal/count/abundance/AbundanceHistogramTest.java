package org.muster.models.internal.count.abundance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AbundanceHistogramTest {
    private static AbundanceHistogram.Summary summary(List<Long> draws) {
        var histogram = new AbundanceHistogram(draws.size());
        draws.forEach(abundance -> histogram.add(abundance, 3));
        return histogram.summary();
    }

    /** A gap of 1 stays in bins, one of 3 outgrows them on the way, and the others are listed at once. */
    @ParameterizedTest
    @ValueSource(longs = {1, 3, 1_000, 10_000_000_000L})
    void evenlySpacedDrawsHaveTheSameExactSummaryInAnyOrder(long gap) {
        List<Long> draws = new ArrayList<>(
                LongStream.rangeClosed(1, 200).map(i -> i * gap).boxed().toList());
        AbundanceHistogram.Summary summary = summary(draws);
        assertThat(summary.mean()).isEqualTo(100.5 * gap);
        assertThat(summary.sd()).isCloseTo(gap * Math.sqrt(200 * 201 / 12.0), withinPercentage(1e-10));
        assertThat(List.of(summary.lower(), summary.median(), summary.upper()))
                .containsExactly(5 * gap, 100 * gap, 195 * gap);
        assertThat(summary.survivors()).isEqualTo(3);

        assertThat(summary(draws.reversed())).isEqualTo(summary);
        Collections.shuffle(draws, new Random(1));
        assertThat(summary(draws)).isEqualTo(summary);
    }
}
