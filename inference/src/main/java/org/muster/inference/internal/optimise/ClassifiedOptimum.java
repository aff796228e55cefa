package org.muster.inference.internal.optimise;

import org.muster.inference.internal.curvature.Identifiability;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * A maximum and what its flat directions seem to be, which another maximum that is as high may show better.
 *
 * @param start where the search began
 */
public record ClassifiedOptimum(
        PreconditionedObjective objective,
        LocalOptimum optimum,
        EvaluatedPoint start,
        Identifiability identifiability) {
    /** A step towards a boundary, which divides what is left of a vanishing parameter by 3,000. */
    private static final double STEP = 8;

    /** Such a step along a true curved ridge ends much further than this from the ridge. */
    private static final double LONGEST_CORRECTION = 0.02;

    public static ClassifiedOptimum of(PreconditionedObjective objective, LocalOptimum optimum, EvaluatedPoint start) {
        var identifiability = optimum.isLimit()
                ? Identifiability.atLimit(objective, optimum.information(), start)
                : Identifiability.of(objective, optimum.point(), optimum.information(), start);
        return new ClassifiedOptimum(objective, optimum, start, identifiability);
    }

    /**
     * Follows a curved approach to a boundary until it is straight. Where one parameter can stand in for another, as
     * recruitment does for a survival near 0, a search runs out of gain while they still trade off, which looks like a
     * ridge.
     */
    public ClassifiedOptimum towardsBoundaries() {
        if (!identifiability.hasCurvedRidge()) {
            return this;
        }
        EvaluatedPoint point = optimum.point();
        Eigensystem informative = optimum.information().informative();
        Eigensystem flat = optimum.information().flat();
        for (ColumnVector line : new FlatDirectionSearch(objective).alignWithCoefficients(flat)) {
            EvaluatedPoint out = objective.move(point, line.times(Math.copySign(STEP, line.dot(point.displacement()))));
            ColumnVector correction = informative.solve(out.gradient());
            if (out.isPossible() && correction.norm() <= LONGEST_CORRECTION) {
                EvaluatedPoint corrected = LocalOptimum.polish(objective, objective.move(out, correction), informative);
                point = point.isClearlyAbove(corrected.value()) ? point : corrected;
            }
        }
        if (point.distanceTo(optimum.point()) == 0) {
            return this;
        }
        LocalOptimum further = LocalOptimum.near(objective, point);
        return further.converged() ? of(objective, further, start) : this;
    }

    /** Moves inside each boundary that is only the end of a ridge, for as long as that shows more ridges. */
    public ClassifiedOptimum awayFromRidgeEnds() {
        Eigensystem informative = optimum.information().informative();
        return new RidgeEndSearch(objective, optimum.point(), informative)
                .leave(identifiability.flatNearby())
                .map(inside -> of(objective, inside, start).towardsBoundaries())
                .filter(inside -> inside.identifiability.ridges() > identifiability.ridges())
                .map(ClassifiedOptimum::awayFromRidgeEnds)
                .orElse(this);
    }
}
