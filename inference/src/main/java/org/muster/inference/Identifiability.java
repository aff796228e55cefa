package org.muster.inference;

import java.util.SplittableRandom;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.muster.inference.Coefficient.Status;

/**
 * Tells boundaries from ridges. At the maximum they look alike, but they differ in where else they are flat:
 *
 * <ul>
 *   <li>a curved ridge is flat only along its crest, and so not just beside the maximum;
 *   <li>a boundary is flat all around the maximum, but not back at the start;
 *   <li>a straight ridge, from aliased columns, is flat everywhere.
 * </ul>
 *
 * <p>That gives three nested subspaces, however the eigenvectors happen to mix them.
 */
final class Identifiability {
    /** Far enough to leave a ridge's crest, and too near to leave a boundary's plateau. */
    private static final double NUDGE = 0.1;

    /** A nudge may multiply the curvature of a boundary by a few, which must not make it look like a ridge. */
    private static final double STILL_FLAT = 10;

    /** A smaller share of a coefficient's flat part is error in the subspaces. */
    private static final double LEAST_SHARE = 0.01;

    private final Information information;
    private final Spectrum flatNearby;
    private final Spectrum flatEverywhere;

    private Identifiability(Information information, Spectrum flatNearby, Spectrum flatEverywhere) {
        this.information = information;
        this.flatNearby = flatNearby;
        this.flatEverywhere = flatEverywhere;
    }

    static Identifiability of(Surface surface, Summit summit, Point start) {
        Information information = summit.information();
        double limit = STILL_FLAT * information.threshold();
        RealVector nudge = nudge(surface.dimension());
        RealVector offCrest = surface.coefficientsAfter(
                summit.point(), information.informative().project(nudge));
        Spectrum nearby = stillFlat(information.flat(), surface, offCrest, limit);
        // Neither place is enough alone: a start may be on the plateau, and zero may be impossible.
        Spectrum atStart = stillFlat(nearby, surface, surface.coefficientsAfter(start, nudge), limit);
        Spectrum atZero = stillFlat(atStart, surface, surface.toCoefficients(nudge), limit);
        return new Identifiability(information, nearby, atZero);
    }

    /** Returns the number of flat directions that are ridges, curved or straight. */
    int ridges() {
        return information.flat().size() - flatNearby.size() + flatEverywhere.size();
    }

    /** Returns the directions that are flat beside the maximum too: the boundaries, and any straight ridges. */
    Spectrum flatNearby() {
        return flatNearby;
    }

    /** Returns whether some direction is flat at the maximum but not beside it. */
    boolean hasCurvedRidge() {
        return information.flat().size() > flatNearby.size();
    }

    /** Returns the status of a coefficient, given as a linear combination of the coordinates. */
    Status status(RealVector row) {
        if (information.determines(row)) {
            return Status.ESTIMATED;
        }
        double least = LEAST_SHARE * information.flat().project(row).getNorm();
        boolean aliased = flatEverywhere.project(row).getNorm() > least;
        return !aliased && flatNearby.project(row).getNorm() > least ? Status.BOUNDARY : Status.NOT_IDENTIFIABLE;
    }

    /** Returns the part of a subspace that is not seen to curve at these coefficients. */
    private static Spectrum stillFlat(Spectrum subspace, Surface surface, RealVector coefficients, double limit) {
        if (subspace.size() == 0) {
            return subspace;
        }
        Point there = surface.start(coefficients.toArray());
        if (!there.isPossible()) {
            return subspace;
        }
        Spectrum measured = new Hessian(surface, there).fine(subspace.directions());
        double error =
                Hessian.FINE_ERROR * (measured.largest() + there.gradient().getNorm());
        return measured.where(curvature -> Math.abs(curvature) <= limit + error);
    }

    /** Returns a step that is the same in every fit, and too irregular to share a symmetry with the model. */
    private static RealVector nudge(int dimension) {
        return new ArrayRealVector(
                new SplittableRandom(1).doubles(dimension, -NUDGE, NUDGE).toArray());
    }
}
