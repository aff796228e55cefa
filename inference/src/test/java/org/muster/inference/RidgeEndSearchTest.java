package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.inference.Likelihoods.binomial;
import static org.muster.inference.Likelihoods.both;
import static org.muster.inference.Likelihoods.cormackJollySeber;
import static org.muster.inference.Likelihoods.logit;
import static org.muster.inference.Likelihoods.saturated;
import static org.muster.inference.Regression.factor;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.inference.Coefficient.Status;
import org.muster.inference.internal.curvature.Identifiability;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.objective.PreconditionedObjective;
import org.muster.inference.internal.optimise.LocalOptimum;
import org.muster.inference.internal.optimise.RidgeEndSearch;

class RidgeEndSearchTest {
    private static final double[][] ONE = factor(1);

    /** Returns the optimum of a search that went from 0 to these coefficients. */
    private static LocalOptimum endingAt(PreconditionedObjective objective, double... coefficients) {
        var start = objective.at(new double[coefficients.length]);
        return LocalOptimum.near(objective, objective.move(start, ColumnVector.of(coefficients)));
    }

    private static RidgeEndSearch searchFrom(PreconditionedObjective objective, LocalOptimum end) {
        return new RidgeEndSearch(objective, end.point(), end.information().informative());
    }

    /** Only the product of survival and capture is known. A third chance is truly at 0. */
    @ParameterizedTest
    @ValueSource(doubles = {100, 1e4, 1e6})
    void certainCaptureIsLeftForTheRidgeThatItEnds(double released) {
        double[][] mArray = {{0.3 * released, 0.7 * released}};
        var model = new Regression(both(cormackJollySeber(mArray), 2, binomial(new double[] {0}, 10)), ONE, ONE, ONE);
        var objective = new PreconditionedObjective(model);
        LocalOptimum end = endingAt(objective, logit(0.3), 36, -36);
        assertThat(end.information().determines(objective.row(0))).isTrue();

        LocalOptimum inside =
                searchFrom(objective, end).leave(end.information().flat()).orElseThrow();

        var identifiability =
                Identifiability.of(objective, inside.point(), inside.information(), objective.at(new double[3]));
        assertThat(inside.point().value()).isCloseTo(saturated(mArray), within(1e-6));
        assertThat(identifiability.status(objective.row(0))).isEqualTo(Status.NOT_IDENTIFIABLE);
        assertThat(identifiability.status(objective.row(2))).isEqualTo(Status.BOUNDARY);
        assertThat(identifiability.ridges()).isEqualTo(1);
    }

    @Test
    void aTrueBoundaryCostsAFewEvaluationsAndNoSearch() {
        var model = new Regression(both(binomial(new double[] {3}, 10), 1, binomial(new double[] {0}, 10)), ONE, ONE);
        var objective = new PreconditionedObjective(model);
        LocalOptimum end = endingAt(objective, logit(0.3), -36);
        int before = objective.evaluations();

        assertThat(searchFrom(objective, end).leave(end.information().flat())).isEmpty();
        assertThat(objective.evaluations() - before).isBetween(1, 8);
    }
}
