package org.muster.inference.internal.multistart;

import java.util.Arrays;
import java.util.Random;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Seeded random points around a centre, in any direction and at a range of distances. The distances do not grow with
 * the number of coefficients, since a step of some length moves the linear predictors by that much in all, however many
 * terms they have.
 */
final class DispersedStarts {
    /** A shorter step seldom leaves the centre's own maximum. */
    private static final double SHORTEST = 2;

    /** A longer one mostly ends on a plateau, where probabilities are 0 or 1. */
    private static final double LONGEST = 8;

    /** An impossible point is moved halfway to the centre, up to this many times. */
    private static final int MAX_HALVINGS = 4;

    private final PreconditionedObjective objective;
    private final EvaluatedPoint centre;

    /** Its sequence is specified, so the same seed gives the same fit on any JVM. */
    private final Random random;

    DispersedStarts(PreconditionedObjective objective, EvaluatedPoint centre, long seed) {
        this.objective = objective;
        this.centre = centre;
        this.random = new Random(seed);
    }

    EvaluatedPoint next() {
        double[] direction = new double[objective.dimension()];
        Arrays.setAll(direction, _ -> random.nextGaussian());
        double length = SHORTEST * Math.pow(LONGEST / SHORTEST, random.nextDouble());
        ColumnVector step = ColumnVector.of(direction).normalised().times(length);
        EvaluatedPoint start = objective.move(centre, step);
        for (int i = 0; i < MAX_HALVINGS && !start.isPossible(); i++) {
            step = step.dividedBy(2);
            start = objective.move(centre, step);
        }
        return start;
    }
}
