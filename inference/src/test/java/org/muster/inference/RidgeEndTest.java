package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.inference.Likelihoods.binomial;
import static org.muster.inference.Likelihoods.both;
import static org.muster.inference.Likelihoods.cormackJollySeber;
import static org.muster.inference.Likelihoods.logit;
import static org.muster.inference.Likelihoods.saturated;
import static org.muster.inference.Regression.factor;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.hmm.Objective;
import org.muster.inference.Coefficient.Status;
import org.muster.inference.internal.curvature.Identifiability;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.objective.InverseBasis;
import org.muster.inference.internal.objective.PreconditionedObjective;
import org.muster.inference.internal.optimise.ClassifiedOptimum;
import org.muster.inference.internal.optimise.LocalOptimum;

class RidgeEndTest {
    private static final double[][] ONE = factor(1);

    private record Formula(List<String> names, ToDoubleBiFunction<double[], double[]> function) implements Objective {
        @Override
        public double value(double[] coefficients) {
            return valueAndGradient(coefficients, new double[coefficients.length]);
        }

        @Override
        public double valueAndGradient(double[] coefficients, double[] gradient) {
            return function.applyAsDouble(coefficients, gradient);
        }
    }

    /** Returns the optimum of a search that went from 0 to these coefficients. */
    private static ClassifiedOptimum endingAt(Objective model, double... coefficients) {
        var objective = new PreconditionedObjective(model);
        var start = objective.at(new double[coefficients.length]);
        var step = new InverseBasis(model.basis()).toCoordinates(ColumnVector.of(coefficients));
        return ClassifiedOptimum.of(objective, LocalOptimum.near(objective, objective.move(start, step)), start);
    }

    /** Only the product of survival and capture is known. A third chance is truly at 0. */
    @ParameterizedTest
    @ValueSource(doubles = {100, 1e4, 1e6})
    void certainCaptureIsLeftForTheRidgeThatItEnds(double released) {
        double[][] mArray = {{0.3 * released, 0.7 * released}};
        var model = new Regression(both(cormackJollySeber(mArray), 2, binomial(new double[] {0}, 10)), ONE, ONE, ONE);
        ClassifiedOptimum end = endingAt(model, logit(0.3), 36, -36);
        PreconditionedObjective objective = end.objective();
        assertThat(end.optimum().information().determines(objective.row(0))).isTrue();

        ClassifiedOptimum inside = end.explored(_ -> true);

        Identifiability identifiability = inside.identifiability();
        assertThat(inside.optimum().point().value()).isCloseTo(saturated(mArray), within(1e-6));
        assertThat(identifiability.status(objective.row(0))).isEqualTo(Status.NOT_IDENTIFIABLE);
        assertThat(identifiability.status(objective.row(2))).isEqualTo(Status.BOUNDARY);
        assertThat(identifiability.ridges()).isEqualTo(1);
    }

    /** Each of 1,000 animals is seen with the chance φp, and 300 are. The rest is a gain of {@code tilt} × p. */
    private static Objective tiltedRidge(double tilt) {
        return new Formula(List.of("phi", "p"), (beta, gradient) -> {
            double phi = 1 / (1 + Math.exp(-beta[0]));
            double p = 1 / (1 + Math.exp(-beta[1]));
            double byLog = 300 - 700 * phi * p / (1 - phi * p);
            gradient[0] = byLog * (1 - phi);
            gradient[1] = (byLog + tilt * p) * (1 - p);
            return 300 * Math.log(phi * p) + 700 * Math.log1p(-phi * p) + tilt * p;
        });
    }

    /** The maximum is at p = 1, where φ is 0.3 ± 0.014, but φ = 0.9 is only 0.02 lower at the least tilt. */
    @ParameterizedTest
    @ValueSource(doubles = {0.03, 1, 3})
    void whatVariesAlongANearlyLevelRidgeHasNoStandardError(double tilt) {
        Fit fit = MaximumLikelihood.fit(tiltedRidge(tilt));

        assertThat(Expectations.statuses(fit)).isEqualTo("NB");
        assertThat(fit.standardError(new double[] {1, 0})).isEmpty();
        assertThat(fit.estimableParameters()).isEqualTo(2);
        assertThat(fit.warnings()).hasSize(2).noneMatch(warning -> warning.matches("(?i).*\\bfix\\b.*"));
    }

    @Test
    void whatStaysTheSameAlongItKeepsItsInterval() {
        Fit fit = MaximumLikelihood.fit(tiltedRidge(0.03));
        Covariance found = fit.covariance().orElseThrow();
        Covariance stored = Covariance.of(found.axes(), found.profilePoints());
        double error = Math.sqrt(0.7 / 300);

        Covariance.Interval logProduct = stored.interval(
                        fit.estimates(),
                        beta -> -Math.log1p(Math.exp(-beta[0])) - Math.log1p(Math.exp(-beta[1])),
                        new double[] {0.7, 0},
                        Math::exp)
                .orElseThrow();

        assertThat(stored.standardError(new double[] {1, 0})).isEmpty();
        assertThat(logProduct.standardError()).isCloseTo(error, within(1e-3 * error));
        assertThat(logProduct.lower()).isCloseTo(Math.log(0.3) - 1.96 * error, within(0.1 * error));
        assertThat(logProduct.upper()).isCloseTo(Math.log(0.3) + 1.96 * error, within(0.1 * error));
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, 11, 15})
    void anIntervalSpansASteeperRidgeAsTheProfileDoes(double tilt) {
        Objective model = tiltedRidge(tilt);
        Fit fit = MaximumLikelihood.fit(model);
        Profile.Interval profile = Profile.of(model, fit, 0.95).interval(0);

        Covariance.Interval interval = fit.coefficients().getFirst().interval().orElseThrow();

        assertThat(interval.standardError()).isCloseTo(1 / Math.sqrt(210), within(1e-4));
        assertThat(interval.lower()).isCloseTo(profile.lower().value(), within(0.02));
        assertThat(interval.upper()).isCloseTo(profile.upper().value(), within(0.07));
        assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("Less certain"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 120})
    void plainBoundariesShareAFewEvaluationsAndWidenNothing(int boundaries) {
        double[] successes = new double[boundaries + 1];
        successes[0] = 3000;
        double[] at = new double[successes.length];
        Arrays.setAll(at, i -> i == 0 ? logit(0.3) : -30 - i % 7);
        List<String> names =
                IntStream.range(0, at.length).mapToObj(i -> "p" + i).toList();
        ClassifiedOptimum end = endingAt(
                new Formula(names, (beta, gradient) -> {
                    double value = 0;
                    for (int i = 0; i < beta.length; i++) {
                        value += successes[i] * beta[i] - 10_000 * Math.log1p(Math.exp(beta[i]));
                        gradient[i] = successes[i] - 10_000 / (1 + Math.exp(-beta[i]));
                    }
                    return value;
                }),
                at);
        int before = end.objective().evaluations();

        assertThat(end.explored(_ -> true).region().points()).isEmpty();
        assertThat(end.objective().evaluations() - before).isBetween(1, boundaries == 1 ? 8 : 15);
    }

    /** The last two coefficients matter only through their sum if they are aliased. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStraightRidgeIsFoundAmongManyBoundaries(boolean aliased) {
        int cells = 60;
        List<String> names = IntStream.range(0, aliased ? cells + 2 : cells + 1)
                .mapToObj(i -> "p" + i)
                .toList();
        var model = new Formula(names, (beta, gradient) -> {
            double value = 0;
            for (int i = 0; i <= cells; i++) {
                double logit = beta[i] + (i == cells && aliased ? beta[i + 1] : 0);
                double successes = i == cells ? 30 : 0;
                value += successes * logit - (40 + i) * Math.log1p(Math.exp(logit));
                gradient[i] = successes - (40 + i) / (1 + Math.exp(-logit));
            }
            gradient[beta.length - 1] = gradient[cells];
            return value;
        });

        Fit fit = MaximumLikelihood.fit(model);

        assertThat(Expectations.statuses(fit)).isEqualTo("B".repeat(cells) + (aliased ? "NN" : "E"));
        assertThat(fit.estimableParameters()).isEqualTo(cells + 1);
    }

    @Test
    void aRegularMaximumCostsNothing() {
        ClassifiedOptimum end = endingAt(new Regression(binomial(new double[] {3}, 10), ONE), logit(0.3));
        int before = end.objective().evaluations();

        assertThat(end.explored(_ -> true).region().points()).isEmpty();
        assertThat(end.objective().evaluations()).isEqualTo(before);
    }
}
