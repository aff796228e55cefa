package org.muster.inference.internal.curvature;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.muster.inference.Coefficient.Status;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Tells boundaries from ridges. At the maximum they look alike, but they differ in where else they are flat:
 *
 * <ul>
 *   <li>a curved ridge is flat only on the curve of maxima, and so not just beside the maximum;
 *   <li>a boundary is flat all around the maximum, but not back at the start;
 *   <li>a straight ridge, from aliased columns, is flat everywhere.
 * </ul>
 *
 * <p>That gives three nested subspaces, however the eigenvectors happen to mix them.
 *
 * @param flatNearby the directions that are flat beside the maximum too: the boundaries, and any straight ridges
 */
public record Identifiability(ObservedInformation information, Eigensystem flatNearby, Eigensystem flatEverywhere) {
    /** Far enough to leave a curved ridge, and too near to leave a boundary's plateau. */
    private static final double PERTURBATION = 0.1;

    /** A perturbation may multiply the curvature at a boundary by a few, which must not pass for a ridge. */
    private static final double STILL_FLAT = 10;

    /** A smaller share of a coefficient's flat part is error in the subspaces. */
    private static final double LEAST_SHARE = 0.01;

    /** A larger subspace is probed before it is measured, since it is usually flat all over or not at all. */
    private static final int MOST_MEASURED = 16;

    public static Identifiability of(
            PreconditionedObjective objective,
            EvaluatedPoint maximum,
            ObservedInformation information,
            EvaluatedPoint start) {
        ColumnVector offRidge =
                objective.coefficientsAfter(maximum, information.informative().project(perturbation(objective)));
        Eigensystem nearby = stillFlat(information.flat(), objective, offRidge, STILL_FLAT * information.threshold());
        return withFlatNearby(objective, information, nearby, start);
    }

    /** Classifies the directions at an asymptote, which is a boundary for all that become flat there. */
    public static Identifiability atLimit(
            PreconditionedObjective objective, ObservedInformation information, EvaluatedPoint start) {
        return withFlatNearby(objective, information, information.flat(), start);
    }

    /** The step is the same in every fit, and too irregular to share a symmetry with the model. */
    private static ColumnVector perturbation(PreconditionedObjective objective) {
        DoubleStream random = new SplittableRandom(1).doubles(objective.dimension(), -PERTURBATION, PERTURBATION);
        return ColumnVector.of(random.toArray());
    }

    private static Identifiability withFlatNearby(
            PreconditionedObjective objective,
            ObservedInformation information,
            Eigensystem nearby,
            EvaluatedPoint start) {
        double limit = STILL_FLAT * information.threshold();
        ColumnVector step = perturbation(objective);
        // Neither place is enough alone: a start may be on the plateau, and zero may be impossible.
        Eigensystem atStart = stillFlat(nearby, objective, objective.coefficientsAfter(start, step), limit);
        Eigensystem atZero = stillFlat(atStart, objective, step.map(objective.basis()::toCoefficients), limit);
        return new Identifiability(information, nearby, atZero);
    }

    /** Returns the number of flat directions that are ridges, curved or straight. */
    public int ridges() {
        return information.flat().size() - flatNearby.size() + flatEverywhere.size();
    }

    /** Returns whether some direction is flat at the maximum but not beside it. */
    public boolean hasCurvedRidge() {
        return information.flat().size() > flatNearby.size();
    }

    /** Returns the status of a coefficient, given as a linear combination of the coordinates. */
    public Status status(ColumnVector row) {
        if (information.determines(row)) {
            return Status.ESTIMATED;
        }
        double least = LEAST_SHARE * information.flat().project(row).norm();
        boolean aliased = flatEverywhere.project(row).norm() > least;
        return !aliased && flatNearby.project(row).norm() > least ? Status.BOUNDARY : Status.NOT_IDENTIFIABLE;
    }

    /** Returns the part of a subspace that is not seen to curve at these coefficients. */
    private static Eigensystem stillFlat(
            Eigensystem subspace, PreconditionedObjective objective, ColumnVector coefficients, double limit) {
        if (subspace.size() == 0) {
            return subspace;
        }
        EvaluatedPoint there = objective.at(coefficients.toArray());
        if (!there.isPossible()) {
            return subspace;
        }
        var hessian = new NumericalHessian(objective, there);
        if (subspace.size() > MOST_MEASURED) {
            var probe = new SubspaceProbe(hessian, subspace);
            double flat = limit + NumericalHessian.FINE_ERROR * there.gradient().norm();
            if (probe.largestCurvature() <= flat) {
                return subspace;
            }
            if (probe.curvesEveryWay(flat)) {
                return new Eigensystem(List.of());
            }
        }
        Eigensystem measured = hessian.fine(subspace.directions());
        double error = NumericalHessian.FINE_ERROR
                * (measured.largest() + there.gradient().norm());
        return measured.where(curvature -> Math.abs(curvature) <= limit + error);
    }
}
