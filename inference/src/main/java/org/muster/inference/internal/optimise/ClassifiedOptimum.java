package org.muster.inference.internal.optimise;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.muster.inference.internal.curvature.ConfidenceRegion;
import org.muster.inference.internal.curvature.Identifiability;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * A maximum and what its flat directions seem to be, which another maximum that is as high may show better.
 *
 * @param start where the search began
 * @param region what is known of the points that fit nearly as well
 */
public record ClassifiedOptimum(
        PreconditionedObjective objective,
        LocalOptimum optimum,
        EvaluatedPoint start,
        Identifiability identifiability,
        ConfidenceRegion region) {
    /** A step towards a boundary, which divides what is left of a vanishing parameter by 3,000. */
    private static final double STEP = 8;

    /** Such a step along a true curved ridge ends much further than this from the ridge. */
    private static final double LONGEST_CORRECTION = 0.02;

    /** Two moves along ridges that together lose more than this are not along separate ones. */
    private static final double INDEPENDENT_LOSS = 0.01;

    /** A smaller gain is not worth exploring again from. */
    private static final double LEAST_GAIN = 1e-5;

    public static ClassifiedOptimum of(PreconditionedObjective objective, LocalOptimum optimum, EvaluatedPoint start) {
        var identifiability = optimum.isLimit()
                ? Identifiability.atLimit(objective, optimum.information(), start)
                : Identifiability.of(objective, optimum.point(), optimum.information(), start);
        return new ClassifiedOptimum(objective, optimum, start, identifiability, ConfidenceRegion.ELLIPSOID);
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

    /**
     * Explores the confidence region, if there is a boundary or a curved ridge. It first moves inside each boundary that
     * is only the end of a level ridge, for as long as that shows more ridges or a higher maximum.
     *
     * @param isExact says whether the objective at another point is free of any error from truncation
     */
    public ClassifiedOptimum explored(Predicate<EvaluatedPoint> isExact) {
        if (optimum.information().flat().size()
                == identifiability.flatEverywhere().size()) {
            return this;
        }
        var search = new RegionSearch(objective, optimum.point(), identifiability);
        search.leaveBoundaries();
        if (optimum.converged()) {
            Optional<ClassifiedOptimum> inside = movedTo(search.asHigh())
                    .filter(moved -> isExact.test(moved.optimum.point()))
                    .filter(moved -> moved.identifiability.ridges() > identifiability.ridges()
                            || moved.optimum.point().value() > optimum.point().value() + LEAST_GAIN);
            if (inside.isPresent()) {
                return inside.get().explored(isExact);
            }
            search.profileCoefficients();
        }
        return new ClassifiedOptimum(objective, optimum, start, identifiability, search.region());
    }

    /** Makes the moves to all these points at once, as far as they do not hinder each other, to share one Hessian. */
    private Optional<ClassifiedOptimum> movedTo(List<EvaluatedPoint> points) {
        EvaluatedPoint end = optimum.point();
        return points.stream()
                .reduce((sum, next) -> {
                    EvaluatedPoint both =
                            objective.move(sum, next.displacement().minus(end.displacement()));
                    return both.value() > sum.value() - INDEPENDENT_LOSS ? both : sum;
                })
                .map(point ->
                        LocalOptimum.near(objective, Bfgs.from(objective, point).point()))
                .filter(inside ->
                        inside.converged() && !end.isClearlyAbove(inside.point().value()))
                .map(inside -> of(objective, inside, start).towardsBoundaries());
    }
}
