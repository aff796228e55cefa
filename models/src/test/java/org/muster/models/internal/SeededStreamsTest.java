package org.muster.models.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SeededStreamsTest {
    private static List<Double> start(DoubleSupplier stream) {
        return DoubleStream.generate(stream).limit(8).boxed().toList();
    }

    @Test
    void neighbouringSeedsDrawsAndChainsShareNoNumber() {
        List<Double> all = new ArrayList<>();
        for (int seed = -1; seed < 4; seed++) {
            for (int draw = 0; draw < 5; draw++) {
                all.addAll(start(SeededStreams.forDraw(seed, draw)::nextDouble));
                for (int chain = 0; chain < 5; chain++) {
                    all.addAll(start(SeededStreams.forChains(seed, draw).forChain(chain)));
                }
            }
        }
        assertThat(all).doesNotHaveDuplicates();
    }

    @Test
    void aChainsStreamStartsAfreshEachTimeThatItIsAskedFor() {
        var streams = SeededStreams.forChains(7, 3);
        List<Double> first = start(streams.forChain(2));
        assertThat(start(streams.forChain(2))).isEqualTo(first);
    }
}
