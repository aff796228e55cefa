package org.muster.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.muster.hmm.Density;
import org.muster.hmm.Objective;
import org.muster.hmm.batch.HmmBatch;
import org.muster.hmm.batch.HmmEvaluator;
import org.muster.hmm.batch.HmmMatrix;
import org.muster.hmm.batch.HmmValues;
import org.muster.inference.Sampler;
import org.muster.models.Likelihood;
import org.muster.models.NaturalValue;
import org.muster.models.Posterior;
import org.muster.models.Priors;
import org.muster.models.capture.CaptureLikelihood;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.CapturePosterior;
import org.muster.models.nmix.NMixtureLikelihood;
import org.muster.models.nmix.NMixturePosterior;

@Timeout(120)
class OwnershipTest {
    @ParameterizedTest
    @EnumSource
    void aClosedLikelihoodHasNoThreadsAndComputesNothing(Example example) {
        Set<Thread> before = Threads.ofTheLibrary();
        Likelihood likelihood = example.model().likelihood(Example.ENGINE);
        double[] point = Example.point(likelihood, 0);
        List<ThrowingCallable> uses = uses(likelihood, point);
        if (likelihood instanceof CaptureLikelihood capture) {
            uses.addAll(List.of(() -> capture.states(point), () -> capture.histories(point)));
        } else if (likelihood instanceof NMixtureLikelihood counts) {
            uses.addAll(List.of(() -> counts.abundance(point), () -> counts.settleBound(point)));
        }
        assertThat(likelihood.value(point)).isFinite();

        likelihood.close();
        likelihood.close();

        uses.forEach(use -> assertThatIllegalStateException().isThrownBy(use).withMessage("this likelihood is closed"));
        assertThat(Threads.ofTheLibrary()).isSubsetOf(before);
    }

    @ParameterizedTest
    @EnumSource
    void aClosedPosteriorHasNoThreadsAndComputesNothing(Example example) {
        Set<Thread> before = Threads.ofTheLibrary();
        Posterior posterior = example.model().posterior(Priors.defaults(), Example.ENGINE);
        double[] point = Example.point(posterior, 0);
        List<double[]> draws = List.of(posterior.quantitiesAt(point));
        List<ThrowingCallable> uses = uses(posterior, point);
        uses.addAll(List.of(() -> posterior.fork(1), () -> posterior.waic(draws)));
        if (posterior instanceof CapturePosterior capture) {
            uses.add(() -> capture.latentStates(draws, 1));
        } else if (posterior instanceof NMixturePosterior counts) {
            uses.add(() -> counts.abundance(draws, 1));
        }
        double value;
        try (Density fork = posterior.fork(2)) {
            value = fork.value(point);
        }
        assertThat(posterior.value(point)).isFinite().isEqualTo(value);

        posterior.close();
        posterior.close();

        uses.forEach(use -> assertThatIllegalStateException().isThrownBy(use).withMessage("this posterior is closed"));
        assertThat(Threads.ofTheLibrary()).isSubsetOf(before);
    }

    private static List<ThrowingCallable> uses(Objective objective, double[] point) {
        List<ThrowingCallable> uses = new ArrayList<>();
        uses.add(() -> objective.value(point));
        uses.add(() -> objective.valueAndGradient(point, new double[point.length]));
        objective.truncation().ifPresent(bound -> uses.addAll(List.of(() -> bound.loss(point), bound::raise)));
        return uses;
    }

    @Test
    void aSamplerLeavesNoThreadsOfItsOwnOrOfItsForks() {
        Set<Thread> before = Threads.ofTheLibrary();
        try (Posterior posterior = Example.COUNTS.model().posterior(Priors.defaults(), Example.ENGINE.withThreads(4))) {
            Sampler.nuts().chains(2).warmup(5).draws(5).sample(posterior);
        }
        assertThat(Threads.ofTheLibrary()).isSubsetOf(before);
    }

    @Test
    void anEvaluatorOfYourOwnChainsKeepsTheSameRules() throws Exception {
        HmmBatch.Builder builder = HmmBatch.withStates(2);
        HmmMatrix initial = builder.initial();
        HmmMatrix moves = builder.transition();
        HmmMatrix faces = builder.emission(2);
        var random = new SplittableRandom(1);
        for (int chain = 0; chain < 2000; chain++) {
            builder.add(initial, moves, faces, random.ints(30, 0, 2).toArray());
        }
        HmmBatch batch = builder.build();
        double[][] rows = {{0.9, 0.1}, {0.3, 0.7}};
        List<HmmValues> values = List.of(
                batch.newValues().set(initial, rows[0]).set(moves, rows).set(faces, rows),
                batch.newValues().set(initial, rows[1]).set(moves, rows).set(faces, rows));

        Set<Thread> before = Threads.ofTheLibrary();
        HmmEvaluator evaluator = batch.load(Example.ENGINE);
        ThreadSafetyTest.assertRightOrRefused(number -> Double.toString(evaluator.logLikelihood(values.get(number))));
        assertThat(Threads.ofTheLibrary()).anyMatch(thread -> !before.contains(thread));

        Thread.currentThread().interrupt();
        evaluator.close();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(Threads.ofTheLibrary()).isSubsetOf(before);
        evaluator.close();
        assertThatIllegalStateException()
                .isThrownBy(() -> evaluator.likeliestPaths(values.getFirst()))
                .withMessage("this evaluator is closed");
    }

    @Test
    void aCallThatFailsDoesNotLeaveAnEarlierAnswerForTheNext() {
        var model = (CaptureModel) Example.OPEN_POPULATION.model();
        NaturalValue size = model.populationValues().getLast().value();
        assertThat(size.predictor(new double[model.coefficientNames().size()])).isFinite();
        for (int call = 0; call < 2; call++) {
            assertThatRuntimeException().isThrownBy(() -> size.predictor(new double[1]));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"COUNTS", "SURVIVAL"})
    void theGradientCannotOverwriteTheCoefficients(Example example) {
        try (Likelihood likelihood = example.model().likelihood(Example.ENGINE);
                Posterior posterior = example.model().posterior(Priors.defaults(), Example.ENGINE)) {
            for (Objective objective : List.of(likelihood, posterior)) {
                double[] point = Example.point(objective, 1);
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> objective.valueAndGradient(point, point))
                        .withMessage("the gradient needs an array of its own");
                assertThat(point).isEqualTo(Example.point(objective, 1));
            }
        }
    }
}
