package org.muster.data.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedIntsTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4095, 4096, 10_000})
    void valuesOfEveryWidthComeBackUnchanged(int size) {
        var random = new Random(1);
        for (int bits = 0; bits <= Integer.SIZE; bits++) {
            int least = random.nextInt();
            int[] values = random.longs(size, 0, 1L << bits)
                    .mapToInt(step -> (int) (least + step))
                    .toArray();
            var builder = new PackedInts.Builder();
            IntStream.of(values).forEach(builder::add);
            PackedInts packed = builder.build();

            assertThat(IntStream.range(0, packed.size()).map(packed::get).toArray())
                    .isEqualTo(values);
            int sought = size == 0 ? 0 : values[size - 1];
            assertThat(packed.indexOf(sought))
                    .isEqualTo(IntStream.range(0, size)
                            .filter(i -> values[i] == sought)
                            .findFirst());
        }
    }
}
