package org.muster.inference;

import java.util.Optional;
import org.apache.commons.math3.linear.RealVector;

/**
 * Follows a bent approach to a boundary until it is straight. Where one parameter can stand in for another, as
 * recruitment does for a survival near 0, a climb runs out of gain while they still trade off, which looks like a
 * ridge.
 */
final class Plateau {
    /** Divides what is left of a vanishing parameter by 3,000. */
    private static final double STRIDE = 8;

    /** A stride along a true curved ridge ends much further than this from its crest. */
    private static final double LONGEST_RETURN = 0.02;

    private Plateau() {}

    /** Returns a summit that is as high and further out along the flat directions, if there is one. */
    static Optional<Summit> beyond(Surface surface, Summit summit) {
        Point point = summit.point();
        Spectrum informative = summit.information().informative();
        for (RealVector line : new Escape(surface).untangle(summit.information().flat())) {
            Point out = surface.move(point, line.mapMultiply(Math.copySign(STRIDE, line.dotProduct(point.travel()))));
            RealVector back = informative.solve(out.gradient());
            if (out.isPossible() && back.getNorm() <= LONGEST_RETURN) {
                Point crest = Summit.polish(surface, surface.move(out, back), informative);
                point = point.isClearlyAbove(crest.value()) ? point : crest;
            }
        }
        return point.distanceTo(summit.point()) == 0
                ? Optional.empty()
                : Optional.of(Summit.reach(surface, point)).filter(Summit::converged);
    }
}
