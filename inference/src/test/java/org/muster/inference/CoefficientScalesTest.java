package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.hmm.Objective;
import org.muster.inference.Coefficient.Status;

/** Masses of about one unit, whose fits must not depend on what the unit is. */
@ParameterizedClass
@ValueSource(doubles = {1e-6, 1, 2e4, 1e8})
class CoefficientScalesTest {
    /** Their mean is 1, and their mean squared deviation 0.02. */
    private static final double[] MASSES = {0.8, 0.9, 1, 1.1, 1.2};

    @Parameter
    double unit;

    private double normal(double mean, double sd) {
        return Arrays.stream(MASSES)
                .map(mass -> -Math.log(sd) - Math.pow((mass * unit - mean) / sd, 2) / 2)
                .sum();
    }

    private static void assertEstimate(Fit fit, int place, double estimate, double error) {
        assertThat(fit.converged()).isTrue();
        Coefficient found = fit.coefficients().get(place);
        assertThat(found.estimate()).isCloseTo(estimate, within(1e-3 * error));
        assertThat(found.standardError().orElseThrow()).isCloseTo(error, withinPercentage(0.05));
    }

    @Test
    void aMeanMassHasTheTextbooksError() {
        ToDoubleFunction<double[]> function = x -> normal(x[0], Math.exp(x[1]));
        var own = new OwnObjective(2, function, x -> {
            double precision = Math.exp(-2 * x[1]);
            double squares = 5 * (Math.pow(unit - x[0], 2) + 0.02 * unit * unit);
            return new double[] {5 * (unit - x[0]) * precision, squares * precision - 5};
        });
        for (Objective objective : List.of(own, FunctionObjective.of(function, 0, 0))) {
            Fit fit = MaximumLikelihood.fit(objective);
            assertEstimate(fit, 0, unit, unit * Math.sqrt(0.02 / 5));
            assertEstimate(fit, 1, Math.log(unit * Math.sqrt(0.02)), Math.sqrt(0.1));

            // The profile of a normal mean crosses its threshold where 5 log(1 + d² / 0.02) = 1.96².
            double reach = Math.sqrt(0.02 * Math.expm1(3.841459 / 5));
            assertThat(Profile.of(objective, fit, 0.95).interval(0).upper().value() / unit)
                    .isCloseTo(1 + reach, within(1e-3));
            assertThat(Hessian.of(objective, fit.estimates()).matrix()[0][0] * unit * unit)
                    .isCloseTo(-5 / 0.02, withinPercentage(0.05));
        }
    }

    @Test
    void aDeviationMayStartFarAwayOnItsOwnScale() {
        Fit fit = MaximumLikelihood.fit(FunctionObjective.of(x -> normal(x[0], x[1]), 1, 1));
        assertEstimate(fit, 1, unit * Math.sqrt(0.02), unit * Math.sqrt(0.002));
    }

    @Test
    void theRateOfFewEventsIsOnlyAnErrorOrSoFromImpossible() {
        double exposure = 5000 / unit;
        for (int events : new int[] {1, 2}) {
            Fit fit = MaximumLikelihood.fit(
                    FunctionObjective.of(x -> events * Math.log(x[0]) - exposure * x[0], 0.5 * unit));
            assertEstimate(fit, 0, events / exposure, Math.sqrt(events) / exposure);
        }
    }

    @Test
    void aStraightSlopeIsFollowedToItsEdge() {
        Fit fit = MaximumLikelihood.fit(FunctionObjective.of(x -> x[0] < 0 ? Double.NaN : -10 * unit * x[0], 0.5));
        assertThat(fit.estimates()[0]).isCloseTo(0, within(0.01));
    }

    private static double binomial(double logit, int survivors, int deaths) {
        return -survivors * Math.log1p(Math.exp(-logit)) - deaths * Math.log1p(Math.exp(logit));
    }

    @Test
    void theSlopeOfAMassIsALogOddsRatio() {
        // Of 40 animals of each of two masses, 10 and 30 survive.
        double light = 0.95 * unit;
        double heavy = 1.05 * unit;
        ToDoubleFunction<double[]> function =
                x -> binomial(x[0] + x[1] * light, 10, 30) + binomial(x[0] + x[1] * heavy, 30, 10);
        var own = new OwnObjective(2, function, x -> {
            double ofLight = 10 - 40 / (1 + Math.exp(-x[0] - x[1] * light));
            double ofHeavy = 30 - 40 / (1 + Math.exp(-x[0] - x[1] * heavy));
            return new double[] {ofLight + ofHeavy, ofLight * light + ofHeavy * heavy};
        });
        for (Objective objective : List.of(own, FunctionObjective.of(function, 0, 0))) {
            double error = Math.sqrt(2.0 / 10 + 2.0 / 30);
            assertEstimate(MaximumLikelihood.fit(objective), 1, Math.log(9) / (0.1 * unit), error / (0.1 * unit));
        }
    }

    @Test
    void aBoundaryIsStillOne() {
        Fit fit = MaximumLikelihood.fit(FunctionObjective.of(
                x -> binomial(x[0], 10, 30) + binomial(x[0] + x[1] * unit, 40, 0), 0, 0));
        assertThat(fit.coefficients())
                .extracting(Coefficient::status)
                .containsExactly(Status.ESTIMATED, Status.BOUNDARY);
    }

    @Test
    void aRidgeIsStillOne() {
        Fit fit = MaximumLikelihood.fit(FunctionObjective.of(x -> normal(x[0] + x[1], Math.exp(x[2])), 0, 0, 0));
        assertThat(fit.coefficients())
                .extracting(Coefficient::status)
                .containsExactly(Status.NOT_IDENTIFIABLE, Status.NOT_IDENTIFIABLE, Status.ESTIMATED);
        assertThat(fit.standardError(new double[] {1, 1, 0}).orElseThrow())
                .isCloseTo(unit * Math.sqrt(0.02 / 5), withinPercentage(0.05));
    }

    @Test
    void scalesThatAreGivenStand() {
        var vague = FunctionObjective.of(x -> normal(x[0], 0.1 * unit), unit).withScales(1e-5 * unit);
        assertThat(MaximumLikelihood.fit(vague).coefficients().getFirst().standardError())
                .isEmpty();
    }
}
