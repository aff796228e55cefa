package org.muster.data.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagedDoublesTest {
    @ParameterizedTest
    @ValueSource(
            doubles = {
                0,
                -0.0,
                Double.NaN,
                Math.PI,
                1e-9,
                1e-300,
                2147483646,
                2147483647,
                -2147483648.0,
                3e9,
                1e300,
                Double.NEGATIVE_INFINITY
            })
    void everyBitComesBackWhateverIsAmongRoundedValues(double odd) {
        var random = new Random(1);
        for (double scale : new double[] {1, 1e4, 1e9}) {
            double[] values = random.ints(9000, -50_000, 50_000)
                    .mapToDouble(digits -> digits / scale)
                    .toArray();
            values[4000] = odd;
            values[8999] = odd;
            var paged = new PagedDoubles();
            Arrays.stream(values).forEach(paged::add);

            assertThat(IntStream.range(0, paged.size()).mapToDouble(paged::get).toArray())
                    .isEqualTo(values);
        }
    }
}
