package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.analysis.MultivariateVectorFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.hmm.Density;

class FunctionObjectiveTest {
    /**
     * Rosenbrock's, upside down. Its top is at (1, 1), where the inverse of the curvature is [[0.5, 1], [1, 2.005]].
     */
    private static final MultivariateFunction BANANA =
            x -> -100 * Math.pow(x[1] - x[0] * x[0], 2) - Math.pow(1 - x[0], 2);

    private static final MultivariateVectorFunction SLOPES =
            x -> new double[] {400 * x[0] * (x[1] - x[0] * x[0]) + 2 * (1 - x[0]), -200 * (x[1] - x[0] * x[0])};

    /** The gamma law of shape 5 and rate 2, which is NaN below 0. */
    private static final FunctionObjective GAMMA = FunctionObjective.of(x -> 4 * Math.log(x[0]) - 2 * x[0], 1);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void fitsCommonsMathsFunctions(boolean withGradient) {
        var objective = FunctionObjective.of(BANANA::value, -1.2, 1).withNames("a", "b");
        Fit fit = MaximumLikelihood.fit(withGradient ? objective.withGradient(SLOPES::value) : objective);

        assertThat(fit.converged()).isTrue();
        assertThat(fit.coefficients()).extracting(Coefficient::name).containsExactly("a", "b");
        assertThat(fit.estimates()).containsExactly(new double[] {1, 1}, within(1e-6));
        double[][] covariance = fit.covariance().orElseThrow().matrix();
        assertThat(covariance[0]).containsExactly(new double[] {0.5, 1}, within(1e-4));
        assertThat(covariance[1]).containsExactly(new double[] {1, 2.005}, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1, 1e8})
    void scalesTakeTheUnitsOutOfAFit(double unit) {
        // 400 events of a Poisson process give a rate whose standard error is a twentieth of it.
        var objective = FunctionObjective.of(x -> 400 * Math.log(x[0]) - 400 * x[0] / unit, 3 * unit);
        Coefficient rate =
                MaximumLikelihood.fit(objective.withScales(unit)).coefficients().getFirst();

        assertThat(rate.estimate() / unit).isCloseTo(1, within(1e-6));
        assertThat(rate.standardError().orElseThrow() / unit).isCloseTo(0.05, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 2.1e-3, 0.1, 1, 1e3})
    void differencesHoldCloseToTheEndOfTheSupport(double x) {
        double[] gradient = new double[1];
        GAMMA.valueAndGradient(new double[] {x}, gradient);
        assertThat(gradient[0] / (4 / x - 2)).isCloseTo(1, within(1e-4));
    }

    @Test
    void differencesAreOneSidedAtTheEndOfTheSupport() {
        double[] gradient = new double[1];
        FunctionObjective.of(x -> x[0] < 0 ? Double.NaN : -3 * x[0], 0).valueAndGradient(new double[1], gradient);
        assertThat(gradient[0]).isCloseTo(-3, within(1e-9));
    }

    @Test
    void seesARidgeWithoutAGradient() {
        Fit fit = MaximumLikelihood.fit(FunctionObjective.of(
                x -> -500 - Math.pow(x[0] + x[1] - 1, 2) - Math.pow(x[2] - 2, 2), 0, 0, 0));
        assertThat(fit.coefficients())
                .extracting(Coefficient::status)
                .containsExactly(
                        Coefficient.Status.NOT_IDENTIFIABLE,
                        Coefficient.Status.NOT_IDENTIFIABLE,
                        Coefficient.Status.ESTIMATED);
    }

    @Test
    void profilesAFunction() {
        var objective = FunctionObjective.of(x -> -Math.pow(x[0] - 3, 2) / 8 - Math.pow(x[1] - x[0], 2), 0, 0);
        Profile.Interval interval =
                Profile.of(objective, MaximumLikelihood.fit(objective), 0.95).interval(0);
        assertThat(interval.lower().value()).isCloseTo(3 - 2 * 1.959964, within(1e-3));
        assertThat(interval.upper().value()).isCloseTo(3 + 2 * 1.959964, within(1e-3));
    }

    @Test
    void eachSamplerFindsKnownMoments() {
        var exact = GAMMA.withGradient(x -> new double[] {4 / x[0] - 2});
        assertMoments(Sampler.nuts().sample(GAMMA), 2.5, Math.sqrt(5) / 2);
        assertMoments(Sampler.nuts().sample(exact), 2.5, Math.sqrt(5) / 2);
        assertMoments(Sampler.metropolis().draws(5000).sample(GAMMA), 2.5, Math.sqrt(5) / 2);
    }

    @Test
    void metropolisNeedsNoSmoothness() {
        Sampler sampler = Sampler.metropolis().draws(5000);
        assertMoments(sampler.sample(FunctionObjective.of(x -> -Math.abs(x[0] - 1), 0)), 1, Math.sqrt(2));
        var uniform = FunctionObjective.of(x -> x[0] >= 0 && x[0] <= 1 ? 0 : Double.NEGATIVE_INFINITY, 0);
        assertMoments(sampler.sample(uniform), 0.5, Math.sqrt(1.0 / 12));
    }

    private static void assertMoments(Draws draws, double mean, double sd) {
        Summary summary = draws.summary(0);
        assertThat(summary.bulkEss()).isGreaterThan(400);
        assertThat(summary.mean()).isCloseTo(mean, within(4 * summary.meanError()));
        assertThat(summary.sd()).isCloseTo(sd, within(4 * summary.sdError()));
    }

    @Test
    @Timeout(value = 30, unit = TimeUnit.SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void chainsOfAThreadSafeObjectiveRunAtOnceAndGiveTheSameDraws() {
        Set<Thread> seen = ConcurrentHashMap.newKeySet();
        seen.add(Thread.currentThread());
        var bothInside = new Phaser(2);
        var meeting = FunctionObjective.of(
                x -> {
                    if (seen.add(Thread.currentThread())) {
                        bothInside.arriveAndAwaitAdvance();
                    }
                    return GAMMA.value(x);
                },
                1);
        Sampler sampler = Sampler.nuts().chains(2).draws(50);

        assertThat(sampler.sample(Density.ofThreadSafe(meeting, 2)).chains())
                .isEqualTo(sampler.sample(GAMMA).chains());
        assertThat(bothInside.getPhase()).isEqualTo(1);
    }

    @Test
    void anyOtherObjectiveIsNeverCalledByTwoThreadsAtOnce() {
        var inside = new AtomicInteger();
        var overlapped = new AtomicBoolean();
        Sampler.nuts()
                .draws(50)
                .sample(FunctionObjective.of(
                        x -> {
                            if (inside.incrementAndGet() > 1) {
                                overlapped.set(true);
                            }
                            LockSupport.parkNanos(1000);
                            inside.decrementAndGet();
                            return -x[0] * x[0];
                        },
                        0));
        assertThat(overlapped).isFalse();
    }

    @Test
    void sharesNoArrayWithTheCallerOrItsFunctions() {
        double[] start = {1};
        var objective = FunctionObjective.of(
                x -> {
                    double value = -x[0] * x[0];
                    Arrays.fill(x, Double.NaN);
                    return value;
                },
                start);
        start[0] = 7;
        objective.starts().getFirst()[0] = 8;
        assertThat(objective.starts().getFirst()).containsExactly(1);

        double[] point = {3};
        double[] gradient = new double[1];
        assertThat(objective.valueAndGradient(point, gradient)).isEqualTo(-9);
        assertThat(point).containsExactly(3);
        assertThat(gradient[0]).isCloseTo(-6, within(1e-9));
    }

    @Test
    void whatAFunctionThrowsReachesTheCaller() {
        var thrown = new ArithmeticException();
        var objective = FunctionObjective.of(
                _ -> {
                    throw thrown;
                },
                0);
        assertThatThrownBy(() -> MaximumLikelihood.fit(objective)).isSameAs(thrown);
        assertThatThrownBy(() -> Sampler.nuts().sample(objective)).isSameAs(thrown);
    }

    @Test
    void refusesWhatDoesNotFit() {
        var two = FunctionObjective.of(BANANA::value, 0, 0);
        assertThatIllegalArgumentException().isThrownBy(() -> FunctionObjective.of(BANANA::value));
        assertThatIllegalArgumentException().isThrownBy(() -> FunctionObjective.of(BANANA::value, 0, Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> two.withNames("a", "a"));
        assertThatIllegalArgumentException().isThrownBy(() -> two.withScales(1, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> Density.ofThreadSafe(two, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> Density.ofThreadSafe(Density.ofThreadSafe(two, 2), 2));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> two.withNames("a"))
                .withMessage("expected 2 names but got 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MaximumLikelihood.fit(two.withGradient(_ -> new double[3])))
                .withMessage("expected 2 derivatives from the gradient but got 3");
    }
}
