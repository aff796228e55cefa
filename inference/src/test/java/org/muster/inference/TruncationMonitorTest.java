package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.muster.inference.Likelihoods.logLogistic;
import static org.muster.inference.Likelihoods.logistic;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;

class TruncationMonitorTest {
    /**
     * A log abundance with a sharp mode and a long upper tail: the logit of a Beta(1, tail), over 20. The bound cuts it
     * off steeply.
     */
    private static final class LongTail implements Objective, Truncation {
        private static final double SHARPNESS = 20;
        private static final double STEEPNESS = 40;

        private final Laws.Law logit;
        private final int limit;
        private final boolean fixed;
        private int bound;

        LongTail(double tail, int bound, int limit) {
            this.logit = Laws.logitBetas(1, tail);
            this.bound = bound;
            this.limit = limit;
            this.fixed = bound == limit;
        }

        private static double margin(int bound, double[] x) {
            return STEEPNESS * (Math.log(bound) - x[0]);
        }

        @Override
        public List<String> names() {
            return List.of("lambda");
        }

        @Override
        public double value(double[] x) {
            return valueAndGradient(x, new double[1]);
        }

        @Override
        public double valueAndGradient(double[] x, double[] gradient) {
            double value = logit.valueAndGradient(new double[] {SHARPNESS * x[0]}, gradient);
            gradient[0] = SHARPNESS * gradient[0] - STEEPNESS * logistic(-margin(bound, x));
            return value + logLogistic(margin(bound, x));
        }

        @Override
        public Optional<Truncation> truncation() {
            return Optional.of(this);
        }

        @Override
        public int bound() {
            return bound;
        }

        @Override
        public boolean isFixed() {
            return fixed;
        }

        @Override
        public double loss(double[] x) {
            return logLogistic(margin(2 * bound, x)) - logLogistic(margin(bound, x));
        }

        @Override
        public boolean raise() {
            boolean free = bound < limit;
            bound = Math.min(limit, 2 * bound);
            return free;
        }
    }

    private static final Sampler SAMPLER = Sampler.nuts().draws(2000);

    @Test
    void aTailThatTheModeDoesNotShowRaisesTheBoundAndStartsTheRunOver() {
        var objective = new LongTail(0.1, 4, 10_000);
        assertThat(MaximumLikelihood.fit(objective).converged()).isTrue();
        assertThat(objective.bound()).isEqualTo(4);

        var recorder = new Recorder();
        Draws draws = SAMPLER.sample(objective, recorder);

        assertThat(recorder.restarts).startsWith(8).endsWith(objective.bound());
        assertThat(recorder.draws).isEqualTo(draws.chains());
        assertThat(recorder.checkpoints()).extracting(Checkpoint::bound).containsOnly(objective.bound());
        SamplerTest.assertMoments(
                draws.summary(0),
                (Gamma.digamma(1) - Gamma.digamma(0.1)) / 20,
                Math.sqrt(Gamma.trigamma(1) + Gamma.trigamma(0.1)) / 20);
    }

    @Test
    void aBoundThatCrowdsTheModeRisesBeforeAnyDraw() {
        var objective = new LongTail(1, 1, 10_000);
        var recorder = new Recorder();
        Draws draws = SAMPLER.sample(objective, recorder);

        assertThat(objective.bound()).isGreaterThan(1);
        assertThat(recorder.restarts).isEmpty();
        SamplerTest.assertMoments(draws.summary(0), 0, Math.PI / Math.sqrt(3) / 20);
    }

    @Test
    void aFixedBoundStaysAndIsWarnedOf() {
        var objective = new LongTail(0.1, 4, 4);
        Draws draws = SAMPLER.sample(objective);

        assertThat(objective.bound()).isEqualTo(4);
        assertThat(draws.warnings().getFirst()).startsWith("K = 4 cuts off").contains("Raise K");
    }

    @Test
    void aPosteriorThatFollowsTheBoundEndsAfterThreeRestartsWithoutConverging() {
        var recorder = new Recorder();
        Draws draws = SAMPLER.sample(new LongTail(0.001, 4, 10_000), recorder);

        assertThat(recorder.restarts).hasSize(3);
        assertThat(draws.converged()).isFalse();
        assertThat(draws.warnings().getFirst()).contains("The posterior still reaches K");
    }

    @Test
    void aBoundAtItsLimitIsWarnedOf() {
        assertThat(SAMPLER.sample(new LongTail(0.1, 4, 5)).warnings().getFirst())
                .startsWith("K = 5 cuts off");
    }

    @Test
    void aRunResumesAtItsCheckpointsBound() {
        var recorder = new Recorder();
        Draws unbroken = SAMPLER.sample(new LongTail(0.1, 4, 10_000), recorder);
        List<Checkpoint> two = recorder.checkpoints().subList(0, 2);

        var rest = new Recorder();
        Draws resumed = SAMPLER.resume(new LongTail(0.1, 4, 10_000), rest, two, recorder.draws);

        assertThat(rest.restarts).isEmpty();
        assertThat(resumed.chains()).isEqualTo(unbroken.chains());
        assertThat(resumed.warnings()).isEqualTo(unbroken.warnings());
        assertThatThrownBy(() -> SAMPLER.resume(new LongTail(0.1, 4, 4), rest, two, recorder.draws))
                .hasMessageContaining("K is now 4");
    }
}
