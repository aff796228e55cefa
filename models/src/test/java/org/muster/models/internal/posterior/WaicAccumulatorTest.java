package org.muster.models.internal.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.muster.models.Waic;

class WaicAccumulatorTest {
    private static Waic waic(double[] weights, double[]... draws) {
        WaicAccumulator fit = new WaicAccumulator(weights);
        for (double[] draw : draws) {
            fit.add(draw);
        }
        return fit.waic();
    }

    /** The first observation has variance 1, and the second, made twice, 0.25. The third was never made. */
    @Test
    void theCriterionIsAsWorkedByHand() {
        double never = Double.NEGATIVE_INFINITY;
        Waic waic = waic(
                new double[] {1, 2, 0}, new double[] {-2, -1.5, never}, new double[] {-1, -0.5, never}, new double[] {
                    -3, -1, never
                });
        double first = -2 * (Math.log((Math.exp(-2) + Math.exp(-1) + Math.exp(-3)) / 3) - 1);
        double second = -2 * (Math.log((Math.exp(-1.5) + Math.exp(-0.5) + Math.exp(-1)) / 3) - 0.25);
        assertThat(waic.value()).isCloseTo(first + 2 * second, within(1e-12));
        assertThat(waic.effectiveParameters()).isCloseTo(1.5, within(1e-12));
        // The variance of a, b, b is (a − b)²/3.
        assertThat(waic.standardError()).isCloseTo(Math.abs(first - second), within(1e-12));
        assertThat(waic.unreliable()).isEqualTo(1);
    }

    @Test
    void likelihoodsBelowTheLeastDoubleDoNotUnderflow() {
        Waic waic = waic(new double[] {1}, new double[] {-5001}, new double[] {-5000});
        assertThat(waic.value()).isCloseTo(-2 * (-5000 + Math.log((1 + Math.exp(-1)) / 2) - 0.5), within(1e-9));
    }

    @Test
    void oneDrawGivesNoCriterion() {
        assertThat(waic(new double[] {1}, new double[] {-1}).value()).isNaN();
    }
}
