package org.muster.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.inference.CommonsMath;
import org.muster.inference.Draw;
import org.muster.inference.Fit;
import org.muster.inference.MaximumLikelihood;
import org.muster.inference.Profile;
import org.muster.inference.Sampler;
import org.muster.inference.SamplingListener;
import org.muster.models.Likelihood;
import org.muster.models.Posterior;
import org.muster.models.Priors;

/** Promptness is counted in evaluations, which do not depend on the machine. */
@Timeout(120)
class CancellationTest {
    @AfterEach
    void clearTheFlag() {
        var _ = Thread.interrupted();
    }

    @ParameterizedTest
    @EnumSource(names = {"COUNTS", "OPEN_POPULATION"})
    void anInterruptEndsASearchBeforeItsNextEvaluation(Example example) {
        try (Likelihood likelihood = example.model().likelihood(Example.ENGINE)) {
            Profile.Interval interval = Profile.of(likelihood, MaximumLikelihood.fit(likelihood), 0.95)
                    .interval(0);
            // The bound has settled, so every fit from here on takes the same course.
            Fit fit = MaximumLikelihood.fit(likelihood);

            for (int evaluation : new int[] {1, fit.evaluations() / 2, fit.evaluations() - 1}) {
                assertCancelled(likelihood, evaluation, MaximumLikelihood::fit);
            }
            assertCancelled(likelihood, 9, own -> Profile.of(own, fit, 0.95).interval(0));
            assertCancelled(likelihood, 9, own -> CommonsMath.maximise(own, new PowellOptimizer(1e-9, 1e-9)));
            assertCancelled(likelihood, 9, own -> Sampler.nuts().sample(own));

            assertThat(MaximumLikelihood.fit(likelihood).estimates()).isEqualTo(fit.estimates());
            assertThat(Profile.of(likelihood, fit, 0.95).interval(0).upper().value())
                    .isCloseTo(interval.upper().value(), within(1e-4));
        }
    }

    private static void assertCancelled(Likelihood likelihood, int evaluation, Consumer<Objective> search) {
        var left = new AtomicInteger(evaluation);
        assertThatThrownBy(() -> search.accept(new Interrupting(likelihood, left)))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(left).hasValue(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void anInterruptEndsEveryChainAndLeavesThePosteriorAsItWas(int threads) {
        Thread caller = Thread.currentThread();
        var interrupter = new SamplingListener() {
            @Override
            public void drew(int chain, Draw draw) {
                caller.interrupt();
            }
        };
        Sampler sampler = Sampler.nuts().chains(2).warmup(20).draws(20);
        Set<Thread> before = Threads.ofTheLibrary();
        try (Posterior posterior =
                Example.SURVIVAL.model().posterior(Priors.defaults(), Example.ENGINE.withThreads(threads))) {
            List<List<Draw>> unbroken = sampler.sample(posterior).chains();

            assertThatThrownBy(() -> sampler.draws(200_000).sample(posterior, interrupter))
                    .isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();

            assertThat(sampler.sample(posterior).chains()).isEqualTo(unbroken);
        }
        assertThat(Threads.ofTheLibrary()).isSubsetOf(before);
    }

    /** Interrupts its caller as it begins the evaluation that takes a count down to 0. */
    private record Interrupting(Objective objective, AtomicInteger left) implements Objective {
        private void count() {
            if (left.decrementAndGet() == 0) {
                Thread.currentThread().interrupt();
            }
        }

        @Override
        public double value(double[] coefficients) {
            count();
            return objective.value(coefficients);
        }

        @Override
        public double valueAndGradient(double[] coefficients, double[] gradient) {
            count();
            return objective.valueAndGradient(coefficients, gradient);
        }

        @Override
        public List<String> names() {
            return objective.names();
        }

        @Override
        public OptionalDouble work() {
            return objective.work();
        }

        @Override
        public List<double[]> starts() {
            return objective.starts();
        }

        @Override
        public Basis basis() {
            return objective.basis();
        }

        @Override
        public Optional<Truncation> truncation() {
            return objective.truncation();
        }
    }
}
