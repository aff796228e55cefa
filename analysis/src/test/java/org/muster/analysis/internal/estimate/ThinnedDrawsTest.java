package org.muster.analysis.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThinnedDrawsTest {
    private static List<Integer> kept(int chains, int length, int most) {
        List<double[]> pooled = IntStream.range(0, chains * length)
                .mapToObj(i -> new double[] {i})
                .toList();
        return new ThinnedDraws(pooled, chains, most)
                .draws().stream().map(draw -> (int) draw[0]).toList();
    }

    @Test
    void eachChainGivesAsManyEvenlySpacedDraws() {
        assertThat(kept(2, 10, 9)).containsExactly(0, 2, 5, 7, 10, 12, 15, 17);
    }

    @Test
    void noDrawIsRepeatedAndNoChainLeftOut() {
        assertThat(kept(2, 2, 100)).containsExactly(0, 1, 2, 3);
        assertThat(kept(3, 2, 1)).containsExactly(0, 2, 4);
    }
}
