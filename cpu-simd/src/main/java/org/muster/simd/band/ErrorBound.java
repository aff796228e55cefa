package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * A bound, for each lane, on the share of the likelihood that the passes have lost by skipping states.
 *
 * <p>Each step drops at most a cut of its filtered distribution, and what is dropped at state n counts for β(n). At the
 * next step it can at best return to the state with the largest e β / w, or stay above the band, where e has a ceiling,
 * and face the same choice again. Surprising counts make both large, which is just when a dropped tail may matter.
 * Ordinary ones do not compound, since a population soon forgets its past.
 *
 * <p>That leaves out paths that return and are then dropped once more, which are small to second order. To keep them
 * so, every step is charged a share of its cut besides what it dropped. Underflow counts as dropping.
 */
final class ErrorBound {
    /** More than all that underflow can lose in one step, before it is normalised. */
    static final double UNDERFLOW = 1e-100;

    /** The share of its cut that a step is charged even if it dropped nothing. */
    private static final double LEAST_CHARGE = 1.0 / 16;

    private ErrorBound() {}

    /**
     * Writes the bounds, which are infinite or NaN in a lane whose arithmetic has broken down.
     *
     * @param loss what each transition may have left out
     */
    static void write(FilterTape tape, int steps, double cut, double loss, double[] bounds) {
        DoubleVector sum = zero(SPECIES), beta = broadcast(SPECIES, 1.0);
        for (int i = (steps - 1) * WIDTH; i >= 0; i -= WIDTH) {
            DoubleVector scaled = beta.mul(broadcast(SPECIES, 1.0).div(fromArray(SPECIES, tape.totals, i)));
            DoubleVector inside = fromArray(SPECIES, tape.largest, i);
            DoubleVector above = scaled.mul(fromArray(SPECIES, tape.ceilings, i));
            DoubleVector best = above.blend(inside, above.lt(inside));
            sum = sum.add(beta.mul(fromArray(SPECIES, tape.losses, i).add(LEAST_CHARGE * cut))
                    .add(scaled.mul(UNDERFLOW))
                    .add(best.mul(loss)));
            beta = best;
        }
        sum.intoArray(bounds, 0);
    }
}
