package org.muster.data.internal.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** In each test block 1 is parsed only once block 2 has been, which takes a second thread. */
class OrderedPipelineTest {
    private static final int BLOCKS = 10;

    private final CompletableFuture<Boolean> overtaken =
            new CompletableFuture<Boolean>().orTimeout(1, TimeUnit.MINUTES);
    private final List<Integer> appended = new ArrayList<>();
    private int taken;

    @Test
    void blocksAreAppendedInOrderWhicheverIsParsedFirst() throws IOException {
        OrderedPipeline.run(2, () -> new Worker(BLOCKS));

        assertThat(appended).isEqualTo(IntStream.range(0, BLOCKS).boxed().toList());
    }

    @Test
    void theEarlierBlocksFailureIsThrownWhicheverFailsFirst() {
        assertThatIOException()
                .isThrownBy(() -> OrderedPipeline.run(2, () -> new Worker(1)))
                .withMessage("block 1");
        assertThat(appended).containsExactly(0);
    }

    @Test
    void anInterruptLosesNoBlockAndIsKept() throws IOException {
        Thread.currentThread().interrupt();
        OrderedPipeline.run(2, () -> new Worker(BLOCKS));

        assertThat(Thread.interrupted()).isTrue();
        assertThat(appended).hasSize(BLOCKS);
    }

    private final class Worker implements OrderedPipeline.Worker {
        private final int firstFaulty;
        private int block;

        Worker(int firstFaulty) {
            this.firstFaulty = firstFaulty;
        }

        @Override
        public boolean take() {
            block = taken++;
            return block < BLOCKS;
        }

        @Override
        public void parse() throws IOException {
            if (block == 1) {
                overtaken.join();
            } else if (block == 2) {
                overtaken.complete(true);
            }
            if (block >= firstFaulty) {
                throw new IOException("block " + block);
            }
        }

        @Override
        public void append() {
            appended.add(block);
        }
    }
}
