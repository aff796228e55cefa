package org.muster.hmm.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SequenceIndexTest {
    @Test
    void numbersSequencesAsAMapOfListsDoes() {
        var random = new Random(1);
        var index = new SequenceIndex();
        Map<List<Integer>, Integer> expected = new LinkedHashMap<>();
        // Enough for some different sequences to have the same 32-bit hash.
        for (int i = 0; i < 400_000; i++) {
            int[] sequence = random.ints(random.nextInt(12), -9, 9).toArray();
            int number =
                    expected.computeIfAbsent(Arrays.stream(sequence).boxed().toList(), _ -> expected.size());
            assertThat(index.add(sequence)).isEqualTo(number);
        }
        int[] all = expected.keySet().stream()
                .flatMap(List::stream)
                .mapToInt(each -> each)
                .toArray();
        assertThat(Arrays.mismatch(index.elements(), all)).isEqualTo(-1);
        assertThat(index.starts()).hasSize(expected.size() + 1).endsWith(all.length);
    }
}
