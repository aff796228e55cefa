package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.Lanes;

/**
 * Bounds, for each lane, on the share of the likelihood that is lost by skipping states. Underflow counts as skipping.
 *
 * <p>The forward pass gives one. Probability that was dropped cannot multiply in a transition, and at a step it cannot
 * fit the counts better than the best state does. So, beside what was kept, it grows by at most max e / w in a step.
 * Surprising counts make w small and the bound large, which is just when a dropped tail may matter.
 *
 * <p>That bound compounds along a chain, although a population soon forgets its past. The backward pass gives one that
 * does not. At the next step, dropped probability can at best return to the state with the largest e β / w, or stay
 * above the band and face the same choice again. This leaves out paths that return and are then dropped once more,
 * which are small to second order, so it charges every step its whole cut, however little was dropped.
 */
final class ErrorBound {
    /** More than all that underflow can lose in one step. */
    static final double UNDERFLOW = 1e-140;

    /** For the step in hand: the most that may lie above the band, and then an upper bound on what does. */
    final double[] allowed = Lanes.rows(1);

    final double[] tail = Lanes.rows(1);

    /** For the step in hand: what was trimmed from its products, or in a backward pass the largest e β / w. */
    final double[] trimmed = Lanes.rows(1);

    final double[] largest = Lanes.rows(1);

    private final double[] forward = Lanes.rows(1);
    private final double[] backward = Lanes.rows(1);

    /** In a backward pass: an upper bound on β over all states, held or not. */
    private final double[] beta = Lanes.rows(1);

    void startForward() {
        Arrays.fill(forward, 0);
        Arrays.fill(backward, Double.POSITIVE_INFINITY);
    }

    /** Works out how much of the prediction may lie above a step's band, if that is to lose at most {@code cut}. */
    void allow(FilterStep step, double cut) {
        fromArray(SPECIES, step.total, 0)
                .mul(cut)
                .add(UNDERFLOW)
                .div(fromArray(SPECIES, step.ceiling, 0))
                .intoArray(allowed, 0);
    }

    /** Returns whether more than that may lie above it in some lane. */
    boolean exceeded() {
        return fromArray(SPECIES, allowed, 0).lt(fromArray(SPECIES, tail, 0)).anyTrue();
    }

    /** Takes in a step whose band has been trimmed, and whose transition left out at most {@code loss}. */
    void stepForward(FilterStep step, double[] aboveBand, double loss) {
        DoubleVector peak = fromArray(SPECIES, step.peak, 0), ceiling = fromArray(SPECIES, step.ceiling, 0);
        fromArray(SPECIES, forward, 0)
                .add(loss)
                .fma(
                        peak.blend(ceiling, peak.lt(ceiling)),
                        fromArray(SPECIES, trimmed, 0).add(UNDERFLOW))
                .add(fromArray(SPECIES, aboveBand, 0))
                .div(fromArray(SPECIES, step.total, 0))
                .intoArray(forward, 0);
    }

    void startBackward() {
        Arrays.fill(backward, 0);
        Arrays.fill(beta, 1);
    }

    /** Takes in a step that has been smoothed. Its band's end and its trim each lost at most {@code cut}. */
    void stepBackward(FilterStep step, double cut, double loss) {
        DoubleVector later = fromArray(SPECIES, beta, 0), scaled = later.div(fromArray(SPECIES, step.total, 0));
        DoubleVector inside = fromArray(SPECIES, largest, 0);
        DoubleVector above = scaled.mul(fromArray(SPECIES, step.ceiling, 0));
        DoubleVector best = above.blend(inside, above.lt(inside));
        best.intoArray(beta, 0);
        fromArray(SPECIES, backward, 0)
                .add(later.mul(2 * cut))
                .add(best.mul(loss))
                .add(scaled.mul(2 * UNDERFLOW))
                .intoArray(backward, 0);
    }

    /** Returns the lower of a lane's bounds. It is infinite or NaN if the lane's arithmetic has broken down. */
    double of(int lane) {
        return backward[lane] < forward[lane] ? backward[lane] : forward[lane];
    }
}
