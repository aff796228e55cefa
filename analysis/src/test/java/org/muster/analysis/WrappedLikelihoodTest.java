package org.muster.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.muster.analysis.SmallStudies.ENGINE;
import static org.muster.analysis.SmallStudies.ONE_PERIOD;
import static org.muster.analysis.SmallStudies.OPPOSED;
import static org.muster.analysis.SmallStudies.TWO_PERIODS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.muster.hmm.Objective;
import org.muster.inference.BoundCheck;
import org.muster.inference.Fit;
import org.muster.inference.FunctionObjective;
import org.muster.inference.MaximumLikelihood;
import org.muster.inference.Objectives;
import org.muster.inference.Optimiser;
import org.muster.inference.Profile;
import org.muster.inference.Sampler;
import org.muster.models.Likelihood;
import org.muster.models.Model;
import org.muster.models.Priors;
import org.muster.models.Specification;

/** A caller's objective that evaluates a likelihood, and says nothing of its bound or asymptote. */
class WrappedLikelihoodTest {
    private static final Model FIXED_K = Specification.of("nmix").with("K", 8).build(SmallStudies.counts(TWO_PERIODS));
    private static final Model INFINITE = ONE_PERIOD.build(SmallStudies.counts(OPPOSED));
    private static final Optimiser ONE_START = Optimiser.defaults().withStarts(1);

    enum Wrapping {
        DELEGATE,
        /** Remembers its last value, as callers do to save an evaluation. */
        REMEMBERING,
        FUNCTION,
        SUM;

        Objective around(Objective likelihood) {
            return switch (this) {
                case DELEGATE, REMEMBERING -> new Delegate(likelihood, this == REMEMBERING);
                case FUNCTION ->
                    FunctionObjective.of(likelihood::value, likelihood.starts().getFirst());
                case SUM ->
                    Objectives.sum(
                            likelihood,
                            FunctionObjective.of(_ -> 0, 0)
                                    .withNames(likelihood.names().getFirst()));
            };
        }
    }

    private static final class Delegate implements Objective {
        private final Objective likelihood;
        private final boolean remembers;
        private double[] last = {};
        private double lastValue;

        Delegate(Objective likelihood, boolean remembers) {
            this.likelihood = likelihood;
            this.remembers = remembers;
        }

        @Override
        public List<String> names() {
            return likelihood.names();
        }

        @Override
        public double value(double[] coefficients) {
            if (!remembers || !Arrays.equals(last, coefficients)) {
                last = coefficients.clone();
                lastValue = likelihood.value(coefficients);
            }
            return lastValue;
        }

        @Override
        public double valueAndGradient(double[] coefficients, double[] gradient) {
            last = coefficients.clone();
            lastValue = likelihood.valueAndGradient(coefficients, gradient);
            return lastValue;
        }
    }

    private static Fit fit(Model model, Wrapping wrapping) {
        try (var likelihood = model.likelihood(ENGINE)) {
            return ONE_START.fit(wrapping.around(likelihood));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anAutomaticKRises(Wrapping wrapping) {
        // Detection is about a third, so the first K, of 20 more than twice the largest count, cuts abundance off.
        int[][] sites = {{3, 5}, {14, 9}, {1, 2}, {60, 51}, {7, 11}, {1, 1}, {37, 45}, {6, 3}, {24, 19}};
        var data = SmallStudies.counts(sites);
        Specification specification = ONE_PERIOD.with("initial", "scale");
        try (var likelihood = specification.build(data).likelihood(ENGINE);
                var reference = specification.with("K", 5000).build(data).likelihood(ENGINE)) {
            int first = likelihood.truncation().orElseThrow().bound();
            Fit fit = ONE_START.fit(wrapping.around(likelihood));
            Fit expected = ONE_START.fit(reference);

            assertThat(likelihood.truncation().orElseThrow().bound()).isGreaterThan(first);
            assertThat(fit.boundCheck()).isEqualTo(BoundCheck.SUFFICIENT);
            assertThat(fit.estimates()).containsExactly(expected.estimates(), within(1e-3));
            for (int i = 0; i < fit.coefficients().size(); i++) {
                assertThat(fit.coefficients().get(i).standardError().orElseThrow())
                        .isCloseTo(
                                expected.coefficients().get(i).standardError().orElseThrow(), withinPercentage(0.1));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCovariatesGridThatIsTooCoarseIsReported(Wrapping wrapping) {
        var drifting = Specification.of("cjs")
                .with("drifting", "length")
                .with("grid", 30)
                .withFormulas("Phi ~ length");
        assertThat(fit(drifting.build(SmallStudies.lengths()), wrapping).warnings())
                .anyMatch(warning -> warning.startsWith("grid = 30 is too small"));
    }

    @ParameterizedTest
    @EnumSource
    void aFixedKThatIsTooSmallIsReported(Wrapping wrapping) {
        Fit fit = fit(FIXED_K, wrapping);
        assertThat(fit.boundCheck()).isEqualTo(BoundCheck.TOO_SMALL);
        assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("K = 8 is too small"));
    }

    @ParameterizedTest
    @EnumSource
    void infiniteAbundanceIsReported(Wrapping wrapping) {
        Fit fit = fit(INFINITE, wrapping);
        assertThat(fit.isAtLimit()).isTrue();
        // The limit is of Poisson counts, of which there are 65 in all.
        assertThat(fit.standardError(new double[] {1, 1}).orElseThrow())
                .isCloseTo(1 / Math.sqrt(65), withinPercentage(0.1));
    }

    @Test
    void aFunctionOfALikelihoodIsSearchedFromSeveralStarts() {
        try (var likelihood = ONE_PERIOD
                .build(SmallStudies.counts(new int[][] {{1, 1}, {3, 2}, {0, 0}}))
                .likelihood(ENGINE)) {
            assertThat(MaximumLikelihood.fit(Wrapping.DELEGATE.around(likelihood))
                            .starts())
                    .isGreaterThan(1);
        }
    }

    @Test
    void theLikelihoodMayHaveOtherCoefficientsThanTheFunction() {
        try (var likelihood = FIXED_K.likelihood(ENGINE)) {
            var equilibrium = FunctionObjective.of(
                    x -> likelihood.value(new double[] {x[0], x[0] - Math.log1p(Math.exp(x[1])), x[1], x[2]}), 1, 0, 0);
            assertThat(ONE_START.fit(equilibrium).boundCheck()).isEqualTo(BoundCheck.TOO_SMALL);
        }
    }

    @Test
    void profilesAndSamplersCheckTheBoundToo() {
        Model model = Specification.of("nmix").with("K", 16).build(SmallStudies.counts(TWO_PERIODS));
        try (var likelihood = model.likelihood(ENGINE);
                var posterior = FIXED_K.posterior(Priors.defaults(), ENGINE)) {
            Objective wrapped = Wrapping.DELEGATE.around(likelihood);
            assertThat(Profile.of(wrapped, ONE_START.fit(wrapped), 0.999)
                            .interval(0)
                            .upper()
                            .status())
                    .isEqualTo(Profile.Limit.Status.TRUNCATED);
            assertThat(Sampler.nuts()
                            .chains(1)
                            .warmup(20)
                            .draws(20)
                            .sample(Wrapping.DELEGATE.around(posterior))
                            .warnings())
                    .anyMatch(warning -> warning.startsWith("K = 8 cuts off part of the posterior"));
        }
    }

    private static List<String> logged(Model model, Consumer<Likelihood> use) {
        List<String> messages = new ArrayList<>();
        Logger logger = Logger.getLogger("org.muster");
        logger.setFilter(entry -> !messages.add(entry.getMessage()));
        try (var likelihood = model.likelihood(ENGINE)) {
            use.accept(likelihood);
        } finally {
            logger.setFilter(null);
        }
        return messages;
    }

    private static void fitOnOtherThreads(Likelihood likelihood) {
        ONE_START.fit(FunctionObjective.of(
                x -> CompletableFuture.supplyAsync(() -> likelihood.value(x)).join(),
                likelihood.starts().getFirst()));
    }

    @Test
    void aLikelihoodThatNoFitCouldSeeWarnsWhenItIsClosed() {
        assertThat(logged(FIXED_K, WrappedLikelihoodTest::fitOnOtherThreads))
                .singleElement()
                .asString()
                .startsWith("K = 8 is too small");
        assertThat(logged(INFINITE, WrappedLikelihoodTest::fitOnOtherThreads))
                .singleElement()
                .asString()
                .contains("infinite abundance");
    }

    @Test
    void nothingIsLoggedThatAFitHasReportedOrThatDoesNoHarm() {
        Model ample = Specification.of("nmix").with("K", 40).build(SmallStudies.counts(TWO_PERIODS));
        assertThat(logged(FIXED_K, ONE_START::fit)).isEmpty();
        assertThat(logged(INFINITE, ONE_START::fit)).isEmpty();
        assertThat(logged(ample, WrappedLikelihoodTest::fitOnOtherThreads)).isEmpty();
    }
}
