package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import org.muster.simd.lanes.Lanes;

/**
 * A bound, for each lane, on the share of the likelihood that the forward pass has lost by skipping states.
 *
 * <p>Probability that was dropped cannot multiply in a transition, and at a step it cannot fit the counts better than
 * the best state does. So, beside what was kept, it grows by at most max e / w in a step. Surprising counts make w
 * small and the bound large, which is just when a dropped tail may matter. Underflow counts as dropping.
 */
final class ErrorBound {
    /** More than all that underflow can lose in one step. */
    static final double UNDERFLOW = 1e-250;

    /** The bounds. They are infinite or NaN in a lane whose arithmetic has broken down. */
    final double[] bounds = Lanes.rows(1);

    /** For the step in hand: the predicted probability above the band, to be written before {@link #assess}. */
    final double[] beyond = Lanes.rows(1);

    private final double[] candidates = Lanes.rows(1);

    void reset() {
        Arrays.fill(bounds, 0);
        Arrays.fill(beyond, 0);
    }

    /**
     * Takes in the band that the emission last weighed, and returns whether it reaches high enough.
     *
     * @param complete whether the band reaches the last state
     * @param cut what each stage of this step may lose: the two halves of the transition, the band's end, the trim
     */
    boolean assess(BinomialEmission emission, Band e, boolean complete, double cut) {
        DoubleVector total = fromArray(SPECIES, emission.total, 0);
        // Where the emission is still rising, all that is known of it further up is that it is a probability.
        VectorMask<Double> rising = fromArray(SPECIES, emission.lastRatio, 0)
                .compare(VectorOperators.GT, complete ? Double.POSITIVE_INFINITY : 1);
        DoubleVector above = fromArray(SPECIES, e.values, (e.to - 1) * WIDTH)
                .blend(1.0, rising)
                .mul(fromArray(SPECIES, beyond, 0))
                .mul(complete ? 0.0 : 1.0);
        fromArray(SPECIES, bounds, 0)
                .add(2 * cut)
                .fma(fromArray(SPECIES, emission.peak, 0).blend(1.0, rising), above.add(UNDERFLOW))
                .div(total)
                .add(cut)
                .intoArray(candidates, 0);
        return !above.compare(VectorOperators.GT, total.mul(cut)).anyTrue();
    }

    /** Moves on from the band last assessed. */
    void accept() {
        fromArray(SPECIES, candidates, 0).intoArray(bounds, 0);
    }

    /**
     * Takes in one step of a backward pass over all the states, which gives a sharper bound for long chains: what is
     * lost at state n counts for β(n) / w. Call {@link #reset} before the pass.
     */
    void addUnderflow(Band scaledBeta) {
        DoubleVector sum = zero(SPECIES);
        for (int i = scaledBeta.from * WIDTH; i < scaledBeta.to * WIDTH; i += WIDTH) {
            sum = sum.add(fromArray(SPECIES, scaledBeta.values, i));
        }
        sum.mul(UNDERFLOW).add(fromArray(SPECIES, bounds, 0)).intoArray(bounds, 0);
    }

    /** Returns the largest bound, or NaN. */
    double worst() {
        double worst = 0;
        for (double bound : bounds) {
            worst = Math.max(worst, bound);
        }
        return worst;
    }
}
