package org.muster.inference.internal.optimise;

import java.util.List;
import java.util.Optional;
import org.muster.inference.internal.curvature.LimitingInformation;
import org.muster.inference.internal.curvature.ObservedInformation;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;
import org.muster.inference.internal.optimise.LocalOptimum.Kind;

/**
 * Finishes a search that has ended near the objective's asymptote. The objective is highest in that limit if the data
 * leave the distance undetermined, no other direction gains, and the best point some way back is lower. The last test
 * tells a limit from a level ridge, and from a finite maximum that the search has stepped over.
 */
public record LimitSearch(PreconditionedObjective objective) {
    /** Near enough for the objective to be linear in exp(−distance), and far enough from the limit to show it. */
    private static final double COMPARED_DISTANCE = 8;

    /** A gain that changes no AIC in its second decimal. */
    private static final double SMALL_GAIN = 1e-3;

    /** A gain that one coefficient makes by moving a standard error. */
    private static final double STALE_GAIN = 0.5;

    /** Only a direction with a large standard error can move this far, and that error then changes by about 5%. */
    private static final double STALE_MOVE = 0.1;

    /** Leaves the estimates within 0.05% of a standard error. */
    private static final double POLISHED_GAIN = 1e-7;

    /** A point is known to be lower once the search expects to make up less than this share of the difference. */
    private static final double DECISIVE_SHARE = 0.1;

    /** With a smaller standard error of the distance, a maximum is well above the limit beside it. */
    private static final double SHARP_ERROR = 0.5;

    /** Far enough out for a search to stay there. */
    private static final double RIVAL_DISTANCE = PreconditionedObjective.NEAR_LIMIT + 2;

    private static final int MAX_HESSIANS = 4;

    /** Returns the limit, or else the maximum that is reached from where the tests of the limit failed. */
    LocalOptimum from(EvaluatedPoint end) {
        EvaluatedPoint centre = end;
        for (int hessians = 1; objective.isNearLimit(centre); hessians++) {
            ObservedInformation information =
                    LimitingInformation.at(objective, centre).orElse(null);
            if (information == null) {
                break;
            }
            EvaluatedPoint resumed = resume(centre, information);
            EvaluatedPoint probed = bestAcross(resumed, information.flat());
            EvaluatedPoint best = probed.value() > resumed.value() + SMALL_GAIN ? resume(probed, information) : resumed;
            boolean isStale = isStale(information, centre, best);
            if (isStale && hessians < MAX_HESSIANS) {
                centre = best;
                continue;
            }
            EvaluatedPoint point = maximiseWithin(information.informative(), best, (_, gain) -> gain < POLISHED_GAIN);
            EvaluatedPoint nearer = profileBack(point, information);
            if (point.isClearlyAbove(nearer.value())) {
                var limiting = ObservedInformation.of(information.all(), point.gradient());
                return new LocalOptimum(point, limiting, isStale ? Kind.UNFINISHED : Kind.LIMIT);
            }
            centre = nearer;
            break;
        }
        return LocalOptimum.finite(objective, centre);
    }

    /** Returns a start near the limit, if a maximum says so little of the distance that the limit may be higher. */
    public Optional<EvaluatedPoint> rivalOf(LocalOptimum maximum) {
        EvaluatedPoint point = maximum.point();
        double distance = objective.distance(point);
        if (!Double.isFinite(distance) || objective.isNearLimit(point)) {
            return Optional.empty();
        }
        ColumnVector normal = objective.distanceGradient(point);
        if (maximum.information().standardError(normal).orElse(0) < SHARP_ERROR) {
            return Optional.empty();
        }
        ColumnVector path = maximum.information().informative().solve(normal);
        return Optional.of(objective.move(point, path.times((RIVAL_DISTANCE - distance) / normal.dot(path))));
    }

    /** Goes on with the measured curvature, since a search without it underrates what the weak directions can gain. */
    private EvaluatedPoint resume(EvaluatedPoint start, ObservedInformation information) {
        var inverse = new InverseHessian(gradient -> information
                .all()
                .scale(gradient, curvature -> 1 / Math.max(curvature, LimitingInformation.FLAT_CURVATURE)));
        return Bfgs.search(objective, start, inverse).point();
    }

    /** A move along the flat directions leaves the curvature of the others as it was, unless it gains much. */
    private boolean isStale(ObservedInformation information, EvaluatedPoint centre, EvaluatedPoint point) {
        ColumnVector move = point.displacement().minus(centre.displacement());
        return !objective.isNearLimit(point)
                || point.value() > centre.value() + STALE_GAIN
                || information.informative().project(move).norm() > STALE_MOVE;
    }

    /** Returns the shortest flat step that adds one to the distance. */
    private ColumnVector outwards(EvaluatedPoint point, Eigensystem flat) {
        ColumnVector part = flat.project(objective.distanceGradient(point));
        return part.dividedBy(part.dot(part));
    }

    /** Looks for a higher value along the other flat directions, which may be plateaus or saddles. */
    private EvaluatedPoint bestAcross(EvaluatedPoint point, Eigensystem flat) {
        var search = new FlatDirectionSearch(objective, FlatDirectionSearch.FIRST_DISTANCE);
        return search.best(
                point,
                search.alignWithCoefficients(flat, List.of(outwards(point, flat).normalised())));
    }

    /** Returns the best point at the distance with which the limit is compared, or one that shows it to be lower. */
    private EvaluatedPoint profileBack(EvaluatedPoint limit, ObservedInformation information) {
        ColumnVector outwards = outwards(limit, information.flat());
        EvaluatedPoint start = objective.move(limit, outwards.times(COMPARED_DISTANCE - objective.distance(limit)));
        return maximiseWithin(
                information.informative(),
                start,
                (value, gain) -> gain < Math.max(POLISHED_GAIN / 10, DECISIVE_SHARE * (limit.value() - value)));
    }

    /** Says from a value, and the gain that is expected on it, whether a search may stop. */
    private interface Tolerance {
        boolean isMet(double value, double gain);
    }

    private EvaluatedPoint maximiseWithin(Eigensystem subspace, EvaluatedPoint start, Tolerance tolerance) {
        StepRule rule = (point, inverse) -> Optional.of(inverse.times(point.gradient()))
                .filter(step -> !tolerance.isMet(point.value(), StepRule.gain(step, point)));
        return Bfgs.search(objective, start, new InverseHessian(subspace::solve), rule)
                .point();
    }
}
