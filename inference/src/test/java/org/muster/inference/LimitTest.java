package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.muster.inference.Expectations.assertEstimate;
import static org.muster.inference.Expectations.statuses;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.inference.Profile.Limit.Status;

/**
 * Two counts at each site have their maximum at infinite abundance if they covary negatively (Dennis, Morgan and Ridout
 * 2015). They are then independent Poisson counts, whose estimates have closed forms.
 */
class LimitTest {
    private static final int[] FIRST = {2, 5, 1, 3, 7, 0, 4, 3, 2, 6};
    private static final int[] OPPOSED = {4, 2, 5, 3, 1, 4, 3, 2, 6, 2};
    private static final int[] ALIKE = {3, 4, 1, 2, 6, 1, 5, 2, 3, 4};
    private static final int[] LOOSELY_ALIKE = {3, 4, 2, 6, 3, 3, 1, 2, 4, 4};
    private static final int[] LARGER = {9, 14, 6, 11, 8, 12};
    private static final int[] LARGER_OPPOSED = {12, 7, 13, 9, 11, 8};
    private static final double[] REFERENCE = {1, 0};
    private static final double[] OTHER = {1, 1};

    private static int total(int[]... counts) {
        return Arrays.stream(counts).flatMapToInt(Arrays::stream).sum();
    }

    /** Returns the highest log-likelihood of independent Poisson counts that have one mean. */
    private static double poisson(int[] first, int[] second) {
        double mean = total(first, second) / (2.0 * first.length);
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second))
                .mapToDouble(count -> count * Math.log(mean) - mean - Gamma.logGamma(count + 1))
                .sum();
    }

    private static PairedCounts twoHabitats() {
        return new PairedCounts().with(FIRST, OPPOSED, REFERENCE, 1).with(LARGER, LARGER_OPPOSED, OTHER, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 0, -5, -14})
    void theLimitIsAPoissonRegression(double start) {
        PairedCounts model = twoHabitats().startingAt(start);
        Fit fit = MaximumLikelihood.fit(model);
        assertThat(fit.isAtLimit()).isTrue();
        assertThat(fit.converged()).isFalse();
        assertThat(fit.boundCheck()).isEqualTo(BoundCheck.DRIFTING);
        assertThat(statuses(fit)).isEqualTo("BEB");
        assertThat(fit.logLikelihood())
                .isCloseTo(poisson(FIRST, OPPOSED) + poisson(LARGER, LARGER_OPPOSED), within(1e-4));
        assertEstimate(fit, 1, Math.log((120.0 / 12) / (65.0 / 20)), Math.sqrt(1.0 / 120 + 1.0 / 65));
        assertThat(fit.warnings()).singleElement().asString().contains("highest at infinite abundance", "lambda0, p0.");
        assertThat(model.farthest).isLessThan(17);
        assertThat(fit.evaluations()).isLessThan(70);
    }

    @Test
    void aJumpReachesTheSameLimitSooner() {
        Fit stepped = MaximumLikelihood.fit(twoHabitats());
        Fit jumped = MaximumLikelihood.fit(twoHabitats().showingTheWay(true));
        assertThat(jumped.isAtLimit()).isTrue();
        assertEstimate(jumped, 1, Math.log((120.0 / 12) / (65.0 / 20)), Math.sqrt(1.0 / 120 + 1.0 / 65));
        assertThat(jumped.evaluations()).isLessThan(stepped.evaluations());
    }

    @Test
    void aStoredCovarianceDeterminesTheExpectedCountButNotItsFactors() {
        Fit fit = MaximumLikelihood.fit(twoHabitats());
        Covariance stored = Covariance.of(fit.covariance().orElseThrow().axes());
        assertThat(fit.estimates()[0] + fit.estimates()[2]).isCloseTo(Math.log(65.0 / 20), within(1e-4));
        assertThat(stored.standardError(new double[] {1, 0, 1}).orElseThrow())
                .isCloseTo(Math.sqrt(1.0 / 65), withinPercentage(0.1));
        assertThat(stored.standardError(new double[] {1, 0, 0})).isEmpty();
        assertThat(stored.standardError(new double[] {0, 0, 1})).isEmpty();
    }

    @Test
    void anEffectOnBothAbundanceAndDetectionIsDeterminedOnlyAsTheirSum() {
        Fit fit = MaximumLikelihood.fit(new PairedCounts()
                .with(FIRST, OPPOSED, REFERENCE, REFERENCE)
                .with(LARGER, LARGER_OPPOSED, OTHER, OTHER));
        assertThat(fit.isAtLimit()).isTrue();
        assertThat(statuses(fit)).isEqualTo("BBBB");
        assertThat(fit.standardError(new double[] {0, 1, 0, 1}).orElseThrow())
                .isCloseTo(Math.sqrt(1.0 / 120 + 1.0 / 65), withinPercentage(0.1));
    }

    /** The finite level's values are from R's optimize and optimHess. */
    @Test
    void oneLevelMayBeInfiniteWhileAnotherIsNot() {
        Fit fit = MaximumLikelihood.fit(
                new PairedCounts().with(FIRST, ALIKE, REFERENCE, REFERENCE).with(LARGER, LARGER_OPPOSED, OTHER, OTHER));
        assertThat(fit.isAtLimit()).isTrue();
        assertThat(statuses(fit)).isEqualTo("EBEB");
        assertEstimate(fit, 0, 1.43598373225, 0.193221387741);
        assertEstimate(fit, 2, 1.15937956214, 0.550478251074);
    }

    @Test
    void anAliasedColumnIsStillToldFromTheLimit() {
        Fit fit = MaximumLikelihood.fit(new PairedCounts()
                .with(FIRST, OPPOSED, new double[] {1, 0, 0}, 1)
                .with(LARGER, LARGER_OPPOSED, new double[] {1, 1, 1}, 1));
        assertThat(fit.isAtLimit()).isTrue();
        assertThat(statuses(fit)).isEqualTo("BNNB");
        assertThat(fit.estimableParameters()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -13, -16})
    void aFiniteMaximumIsFoundEvenFromNearTheLimit(double start) {
        Fit fit = MaximumLikelihood.fit(
                new PairedCounts().with(FIRST, LOOSELY_ALIKE).startingAt(start));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.isAtLimit()).isFalse();
        assertEstimate(fit, 0, 3.33680478478, 2.73556736769);
        assertEstimate(fit, 1, -2.03537327487, 3.09499590795);
    }

    /**
     * Only close cases are kept. Some have a finite maximum at a detection below 0.002, and some have one that is a
     * little higher or lower than the limit.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLimitIsReportedOnlyIfNoFiniteMaximumIsHigher(boolean jumps) {
        var random = new SplittableRandom(1);
        double leastLogit = 0;
        for (int study = 0; study < 10_000; study++) {
            int[] first = IntStream.range(0, 40).map(_ -> binomial(random)).toArray();
            int[] second = IntStream.range(0, 40).map(_ -> binomial(random)).toArray();
            double mean = total(first, second) / 80.0;
            double covariance =
                    IntStream.range(0, 40).map(i -> first[i] * second[i]).sum() / 40.0 - mean * mean;
            if (Math.abs(covariance) < 0.003 || Math.abs(covariance) > 0.03) {
                continue;
            }
            Fit fit =
                    MaximumLikelihood.fit(new PairedCounts().with(first, second).showingTheWay(jumps));
            double excess = fit.logLikelihood() - poisson(first, second);
            assertThat(excess).as("covariance %s", covariance).isGreaterThan(-1e-4);
            assertThat(fit.isAtLimit()).as("covariance %s", covariance).isEqualTo(covariance < 0 && excess < 0);
            assertThat(fit.converged()).isNotEqualTo(fit.isAtLimit());
            leastLogit = fit.converged() ? Math.min(leastLogit, fit.estimates()[1]) : leastLogit;
        }
        assertThat(leastLogit).isLessThan(Math.log(0.002));
    }

    private static int binomial(SplittableRandom random) {
        int count = 0;
        for (int trial = 0; trial < 40; trial++) {
            count += random.nextDouble() < 0.2 ? 1 : 0;
        }
        return count;
    }

    @Test
    void aProfileThatLevelsOffAtTheLimitIsOpen() {
        var model = new PairedCounts().with(FIRST, LOOSELY_ALIKE);
        Profile profile = Profile.of(model, MaximumLikelihood.fit(model), 0.95);
        assertThat(profile.interval(0).upper().status()).isEqualTo(Status.OPEN);
        assertThat(profile.interval(1).lower().status()).isEqualTo(Status.OPEN);
        assertThat(profile.interval(0).lower().status()).isEqualTo(Status.FOUND);
        assertThat(model.farthest).isLessThan(22);
    }

    /** With t = exp(−s), the best t is 0.5 − x or 0, so the profile of x is −x² + max(0, 0.5 − x)² / 2. */
    @Test
    void aProfileLimitIsFoundWhereTheHeldMaximumIsAtTheLimit() {
        PairedCounts model = new PairedCounts() {
            @Override
            public double valueAndGradient(double[] b, double[] gradient) {
                double t = Math.exp(b[1]);
                gradient[0] = -2 * b[0] - t;
                gradient[1] = t * (0.5 - b[0] - t);
                return -b[0] * b[0] + t * (0.5 - b[0] - t / 2);
            }
        }.with(FIRST, ALIKE);
        Profile.Interval interval =
                Profile.of(model, MaximumLikelihood.fit(model), 0.95).interval(0);
        assertThat(interval.upper().status()).isEqualTo(Status.FOUND);
        assertThat(interval.upper().value()).isCloseTo(Math.sqrt(1.959964 * 1.959964 / 2 - 0.25), within(1e-4));
        assertThat(interval.lower().value()).isCloseTo(-0.5 - 1.959964, within(1e-4));
    }

    /**
     * The best t is 0.1 − x or 0. Near the maximum the best log t falls eight times as fast as x rises, so a profile that
     * kept to that line would end far beyond where the objective can be computed.
     */
    @Test
    void aProfileIsNotCarriedAlongTheLimitOutOfRange() {
        PairedCounts model = new PairedCounts() {
            @Override
            public double valueAndGradient(double[] b, double[] gradient) {
                double t = Math.exp(b[1]);
                gradient[0] = -b[0] / 2 - t / 10;
                gradient[1] = t * (0.1 - b[0] - t) / 10;
                return b[1] < -36 ? Double.NaN : -b[0] * b[0] / 4 + t * (0.1 - b[0] - t / 2) / 10;
            }

            @Override
            public Optional<double[]> further(double[] b, double increase) {
                return Optional.of(new double[] {b[0], b[1] - increase});
            }
        }.with(FIRST, ALIKE);
        Profile.Limit upper = Profile.of(model, MaximumLikelihood.fit(model), 0.95)
                .interval(0)
                .upper();
        assertThat(upper.status()).isEqualTo(Status.FOUND);
        assertThat(upper.value()).isCloseTo(Math.sqrt(4 * (1.959964 * 1.959964 / 2 - 0.000625)), within(1e-4));
    }

    @Test
    void anotherOptimiserThatReachesTheLimitSaysSo() {
        assertThatThrownBy(() -> CommonsMath.maximise(twoHabitats().startingAt(-13), new PowellOptimizer(1e-10, 1e-12)))
                .isInstanceOf(ConvergenceException.class)
                .hasMessageContaining("keep drifting towards infinite abundance");
    }
}
