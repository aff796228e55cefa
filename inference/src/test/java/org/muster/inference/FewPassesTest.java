package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.muster.inference.Coefficient.Status;
import org.muster.inference.SiteCounts.Offer;

/** Each way to save passes over the data must leave the estimates and errors of the textbook iteration. */
class FewPassesTest {
    private static final Optimiser ONE_START = Optimiser.defaults().withStarts(1);

    private static void assertTextbook(SiteCounts data, Fit fit) {
        assertThat(fit.converged()).isTrue();
        double[] maximum = data.maximum(fit.estimates());
        RealMatrix covariance = data.covariance(maximum);
        for (int i = 0; i < maximum.length; i++) {
            double error = Math.sqrt(covariance.getEntry(i, i));
            Coefficient found = fit.coefficients().get(i);
            assertThat(found.estimate()).isCloseTo(maximum[i], within(3e-4 * error));
            assertThat(found.standardError().orElseThrow()).isCloseTo(error, within(1e-4 * error));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TERMS", "CURVATURE"})
    void manyLevelsTakeFewerPassesThanThereAreCoefficients(Offer offer) {
        SiteCounts data = SiteCounts.simulate(900, 2, 150, 1).offering(offer);
        Fit fit = ONE_START.fit(data);
        assertThat(data.passes).isLessThan(100);
        assertTextbook(data, fit);
    }

    @ParameterizedTest
    @EnumSource
    void emptyLevelsAreBoundariesHoweverTheCurvatureIsMeasured(Offer offer) {
        SiteCounts data = SiteCounts.simulate(360, 1, 60, 2).offering(offer);
        for (int level = 10; level < 20; level++) {
            data = data.emptyAt(level, 360);
        }
        Fit fit = ONE_START.fit(data);
        assertThat(fit.converged()).isTrue();
        RealMatrix covariance = data.covariance(fit.estimates());
        for (int i = 0; i < data.names().size(); i++) {
            Coefficient found = fit.coefficients().get(i);
            boolean isEmpty = i >= 10 && i < 20;
            assertThat(found.status()).isEqualTo(isEmpty ? Status.BOUNDARY : Status.ESTIMATED);
            if (!isEmpty) {
                double error = Math.sqrt(covariance.getEntry(i, i));
                assertThat(found.standardError().orElseThrow()).isCloseTo(error, within(1e-3 * error));
            }
        }
    }

    @Test
    void largeDataTakeAFewStepsAndOneGradientForEachCoefficient() {
        SiteCounts data = SiteCounts.simulate(40_000, 7, 1, 3).offering(Offer.TERMS);
        Fit fit = MaximumLikelihood.fit(data);
        assertThat(data.passes).isLessThanOrEqualTo(8 + 8);
        assertTextbook(data, fit);
    }

    @Test
    void aBoundaryOfTheSubsampleAloneIsLeft() {
        SiteCounts data =
                SiteCounts.simulate(20_000, 2, 4, 4).offering(Offer.TERMS).emptyAt(4, 5_000);
        assertTextbook(data, MaximumLikelihood.fit(data));
    }

    @Test
    void aWarmStartFromOtherDataSavesPassesAndChangesNothing() {
        Fit other = MaximumLikelihood.fit(SiteCounts.simulate(500, 7, 1, 5));
        SiteCounts cold = SiteCounts.simulate(500, 7, 1, 6);
        SiteCounts warm = SiteCounts.simulate(500, 7, 1, 6);
        ONE_START.fit(cold);
        Fit fit = Optimiser.defaults().withWarmStart(other).fit(warm);
        assertThat(warm.passes).isLessThan(2 * cold.passes / 3);
        assertTextbook(warm, fit);
    }

    @Test
    void aWarmStartLeavesABoundaryOfTheOtherData() {
        SiteCounts data = SiteCounts.simulate(200, 1, 4, 7);
        Fit other = MaximumLikelihood.fit(data.emptyAt(3, 200));
        assertThat(other.coefficients().get(3).status()).isEqualTo(Status.BOUNDARY);
        assertTextbook(data, ONE_START.withWarmStart(other).fit(data));
    }

    @Test
    void aWarmStartMustHaveTheSameCoefficients() {
        Optimiser warm = ONE_START.withWarmStart(MaximumLikelihood.fit(SiteCounts.simulate(50, 1, 1, 8)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> warm.fit(SiteCounts.simulate(50, 2, 1, 8)))
                .withMessageContaining("b2");
    }
}
