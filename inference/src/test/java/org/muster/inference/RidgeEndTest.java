package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.inference.Likelihoods.binomial;
import static org.muster.inference.Likelihoods.both;
import static org.muster.inference.Likelihoods.cormackJollySeber;
import static org.muster.inference.Likelihoods.logit;
import static org.muster.inference.Likelihoods.saturated;
import static org.muster.inference.Regression.factor;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.inference.Coefficient.Status;

class RidgeEndTest {
    private static final double[][] ONE = factor(1);

    /** Returns the summit of a search that went from 0 to these coefficients. */
    private static Summit endingAt(Surface surface, double... coefficients) {
        var start = surface.start(new double[coefficients.length]);
        return Summit.reach(surface, surface.move(start, new ArrayRealVector(coefficients)));
    }

    /** Only the product of survival and capture is known. A third chance is truly at 0. */
    @ParameterizedTest
    @ValueSource(doubles = {100, 1e4, 1e6})
    void certainCaptureIsLeftForTheRidgeThatItEnds(double released) {
        double[][] mArray = {{0.3 * released, 0.7 * released}};
        var model = new Regression(both(cormackJollySeber(mArray), 2, binomial(new double[] {0}, 10)), ONE, ONE, ONE);
        var surface = new Surface(model, (_, _, _) -> {});
        Summit end = endingAt(surface, logit(0.3), 36, -36);
        assertThat(end.information().determines(surface.row(0))).isTrue();

        Summit inside = RidgeEnd.leave(surface, end, end.information().flat()).orElseThrow();

        var identifiability = Identifiability.of(surface, inside, surface.start(new double[3]));
        assertThat(inside.point().value()).isCloseTo(saturated(mArray), within(1e-6));
        assertThat(identifiability.status(surface.row(0))).isEqualTo(Status.NOT_IDENTIFIABLE);
        assertThat(identifiability.status(surface.row(2))).isEqualTo(Status.BOUNDARY);
        assertThat(identifiability.ridges()).isEqualTo(1);
    }

    @Test
    void aTrueBoundaryCostsAFewEvaluationsAndNoClimb() {
        var model = new Regression(both(binomial(new double[] {3}, 10), 1, binomial(new double[] {0}, 10)), ONE, ONE);
        var surface = new Surface(model, (_, _, _) -> {});
        Summit end = endingAt(surface, logit(0.3), -36);
        int before = surface.evaluations();

        assertThat(RidgeEnd.leave(surface, end, end.information().flat())).isEmpty();
        assertThat(surface.evaluations() - before).isBetween(1, 8);
    }
}
