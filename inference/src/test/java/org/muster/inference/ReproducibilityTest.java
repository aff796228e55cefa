package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReproducibilityTest {
    private static final Sampler SHORT = Sampler.nuts().warmup(100).draws(200);

    static Stream<Named<Sampler>> samplers() {
        return Stream.of(
                Named.of("NUTS", SHORT),
                Named.of("NUTS, diagonal", SHORT.metric(Sampler.Metric.DIAGONAL)),
                Named.of("Metropolis", Sampler.metropolis().draws(200)));
    }

    @ParameterizedTest
    @MethodSource("samplers")
    void theNumberOfThreadsChangesNoBit(Sampler sampler) {
        List<List<Draw>> alone = sampler.sample(new Probabilities(1)).chains();

        for (int threads : new int[] {2, 3, 9}) {
            var density = new Probabilities(threads);
            assertThat(sampler.sample(density).chains()).isEqualTo(alone);
            assertThat(density.forks()).hasValue(4);
            assertThat(density.closings()).hasValue(4);
        }
    }

    /** The expected draws are those of release 0.1.0. Platforms may round exp and log differently. */
    @Test
    void aSeedGivesTheReleasedDraws() {
        var objective = FunctionObjective.of(x -> -x[0] * x[0] - Math.pow(x[1] - x[0], 2) - Math.pow(x[1], 4), 1, 1)
                .withGradient(x -> new double[] {2 * x[1] - 4 * x[0], 2 * (x[0] - x[1]) - 4 * Math.pow(x[1], 3)});
        Draws nuts = Sampler.nuts().chains(1).warmup(20).draws(5).sample(objective);
        Draws metropolis = Sampler.metropolis().chains(1).warmup(20).draws(5).sample(objective);

        assertThat(nuts.pooled().getLast())
                .containsExactly(new double[] {0.43131578896163114, 0.6439665028670686}, within(1e-9));
        assertThat(metropolis.pooled().getLast())
                .containsExactly(new double[] {-0.6189048287711183, -0.23386416655314296}, within(1e-9));
    }

    @Test
    void noTwoChainsOfNeighbouringSeedsShareADraw() {
        assertThat(Stream.of(1, 2, 3)
                        .flatMap(seed -> SHORT.seed(seed).sample(new Probabilities(1)).chains().stream())
                        .flatMap(chain ->
                                chain.stream().map(draw -> draw.values()[0]).distinct()))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource("samplers")
    void aCancelledRunResumesToTheSameBits(Sampler sampler) {
        var recorder = new Recorder() {
            @Override
            public void drew(int chain, Draw draw) {
                super.drew(chain, draw);
                if (chain == 1 && draws.get(1).size() == 77) {
                    Thread.currentThread().interrupt();
                }
            }
        };
        assertThatThrownBy(() -> sampler.sample(new Probabilities(1), recorder))
                .isInstanceOf(CancellationException.class);
        assertThat(recorder.checkpoints()).extracting(Checkpoint::draws).containsExactly(200, 77);

        var rest = new Recorder();
        Draws resumed = sampler.resume(new Probabilities(2), rest, recorder.checkpoints(), recorder.draws);

        assertThat(resumed.chains())
                .isEqualTo(sampler.sample(new Probabilities(1)).chains());
        assertThat(rest.draws).extracting(List::size).containsExactly(0, 123, 200, 200);
    }

    @Test
    void drawsBeyondTheLastCheckpointAreDrawnAgain() {
        var killed = new Recorder() {
            @Override
            public void reached(Checkpoint checkpoint) {
                latest.putIfAbsent(checkpoint.chain(), checkpoint);
            }
        };
        Draws unbroken = SHORT.sample(new Probabilities(2), killed);

        var again = new Recorder();
        Draws resumed = SHORT.resume(new Probabilities(1), again, killed.checkpoints(), killed.draws);

        assertThat(resumed.chains()).isEqualTo(unbroken.chains()).isEqualTo(again.draws);
    }

    @Test
    void checkpointsThatDoNotFitAreRefused() {
        var law = Laws.normal(0, 1, 1);
        var saved = new Recorder();
        SHORT.sample(law, saved);
        List<Checkpoint> checkpoints = saved.checkpoints();
        var ignoring = new SamplingListener() {};

        assertThatThrownBy(() -> SHORT.resume(Laws.normal(0, 1, 2), ignoring, checkpoints, saved.draws))
                .hasMessageContaining("chain 1 was drawn from another posterior");
        assertThatThrownBy(() -> SHORT.resume(Laws.normal(0, 1), ignoring, checkpoints, saved.draws))
                .hasMessageContaining("other coefficients");
        assertThatThrownBy(() -> SHORT.resume(law, ignoring, checkpoints, List.of()))
                .hasMessageContaining("had 200 draws, of which 0 are left");
        assertThatThrownBy(() -> SHORT.chains(3).resume(law, ignoring, checkpoints, saved.draws))
                .hasMessageContaining("chain 4 is not one of this run's 3");
        assertThatThrownBy(() -> SHORT.draws(10).resume(law, ignoring, checkpoints, saved.draws))
                .hasMessageContaining("more than 10 draws");
    }

    @Test
    void interruptingTheCallerStopsEveryChainAtACheckpointAndClosesTheForks() {
        Thread caller = Thread.currentThread();
        var density = new Probabilities(4);
        var recorder = new Recorder() {
            @Override
            public void drew(int chain, Draw draw) {
                super.drew(chain, draw);
                if (chain == 0 && draws.getFirst().size() == 10) {
                    caller.interrupt();
                }
            }
        };

        assertThatThrownBy(() -> SHORT.draws(200_000).sample(density, recorder))
                .isInstanceOf(CancellationException.class);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(density.closings()).hasValue(density.forks().get());
        assertThat(recorder.checkpoints())
                .isNotEmpty()
                .allSatisfy(last -> assertThat(recorder.draws.get(last.chain())).hasSize(last.draws()));
    }

    @Test
    void aListenersFailureReachesTheCaller() {
        var full = new IllegalStateException("the disk is full");
        var listener = new SamplingListener() {
            @Override
            public void drew(int chain, Draw draw) {
                throw full;
            }
        };

        assertThatThrownBy(() -> SHORT.sample(new Probabilities(4), listener)).isSameAs(full);
    }
}
