package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import org.muster.simd.lanes.Lanes;

/**
 * What the forward pass keeps of each step, and the sums over a step's states in both passes.
 *
 * <p>A largest value is found from the doubles' bits, as pairs of ints. That is right to six digits for numbers that
 * are not negative, and takes one cycle where a comparison of doubles takes five.
 */
final class FilterTape {
    private static final int FIRST_STATES = 4 * Band.TILE;

    /** By step: w, the sum of the prediction times e. */
    final double[] totals;

    /** By step: the most that its filtered distribution has lost above the band. */
    final double[] losses;

    /** By step: an upper bound on e above the band. */
    final double[] ceilings;

    /** By step, after a backward pass: the expected state, and the largest e β / w. */
    final double[] means;

    final double[] largest;

    /**
     * By step, after a backward pass: the expected number of its arrivals over their rate. For any Poisson part of a
     * state, that is the likelihood with one more individual, Σ predicted(n − 1) e(n) β(n) / w.
     */
    final double[] relativeArrivals;

    /** The distribution before the counts are known, from state 0. */
    private Band[] predictions = {};

    /** e, until the backward pass replaces it by the distribution given all the data. */
    private Band[] emissions = {};

    /** The prediction times e, until it is normalised to φ. */
    private Band[] filtered = {};

    FilterTape(int mostSteps) {
        totals = Lanes.rows(mostSteps);
        losses = Lanes.rows(mostSteps);
        ceilings = Lanes.rows(mostSteps);
        means = Lanes.rows(mostSteps);
        largest = Lanes.rows(mostSteps);
        relativeArrivals = Lanes.rows(mostSteps);
    }

    /** Returns the least memory that a step takes. */
    static double bytes() {
        return 3.0 * (FIRST_STATES + Band.TILE) * WIDTH * Double.BYTES;
    }

    /** Makes room for so many steps. */
    void reserve(int steps) {
        if (filtered.length < steps) {
            predictions = lengthened(predictions, steps);
            emissions = lengthened(emissions, steps);
            filtered = lengthened(filtered, steps);
        }
    }

    private static Band[] lengthened(Band[] bands, int length) {
        Band[] more = new Band[length];
        Arrays.setAll(more, t -> t < bands.length ? bands[t] : new Band(FIRST_STATES));
        return more;
    }

    Band predicted(int t) {
        return predictions[t];
    }

    Band emission(int t) {
        return emissions[t];
    }

    /** Returns the distribution at a step given the data so far. */
    Band filtered(int t) {
        return filtered[t];
    }

    /** Returns the distribution at a step given all the data, after a backward pass. */
    Band smoothed(int t) {
        return emissions[t];
    }

    /** Empties a step's bands. Lanes in which {@code unwanted} is NaN, and not 0, will be NaN throughout. */
    void start(int t, int from, double[] unwanted) {
        Band e = emissions[t], joint = filtered[t];
        predictions[t].to = 0;
        e.from = e.to = joint.from = joint.to = from;
        fromArray(SPECIES, unwanted, 0).intoArray(totals, t * WIDTH);
    }

    /** Makes room for a step to have so many states. */
    void widen(int t, int states) {
        predictions[t].reserve(states);
        emissions[t].reserve(states);
        filtered[t].reserve(states);
    }

    /** Extends the products of a prediction and e over the states of e. */
    void weigh(int t) {
        Band emission = emissions[t], products = filtered[t];
        double[] e = emission.values, prior = predictions[t].values, joint = products.values;
        DoubleVector sum = fromArray(SPECIES, totals, t * WIDTH);
        for (int i = products.to * WIDTH, end = emission.to * WIDTH; i < end; i += WIDTH) {
            DoubleVector product = fromArray(SPECIES, e, i).mul(fromArray(SPECIES, prior, i));
            product.intoArray(joint, i);
            sum = sum.add(product);
        }
        sum.intoArray(totals, t * WIDTH);
        products.to = emission.to;
    }

    /**
     * Drops the highest states, for as long as they and those above the band are at most {@code cut} of the total, and
     * normalises the rest. Returns false, and does nothing, if those above the band may be more already.
     *
     * @param ceiling an upper bound on e above the band
     * @param tail an upper bound on the predicted probability there
     */
    boolean finish(int t, double cut, double[] ceiling, double[] tail) {
        Band emission = emissions[t], products = filtered[t];
        double[] e = emission.values, joint = products.values;
        DoubleVector total = fromArray(SPECIES, totals, t * WIDTH), above = fromArray(SPECIES, ceiling, 0);
        DoubleVector allowed = total.fma(cut, ErrorBound.UNDERFLOW), dropped = above.mul(fromArray(SPECIES, tail, 0));
        if (allowed.lt(dropped).anyTrue()) {
            return false;
        }
        DoubleVector factor = broadcast(SPECIES, 1.0).div(total);
        IntVector highest = above.reinterpretAsInts();
        int top = products.to - 1;
        for (; top > products.from; top--) {
            DoubleVector more = dropped.add(fromArray(SPECIES, joint, top * WIDTH));
            if (allowed.lt(more).anyTrue()) {
                break;
            }
            dropped = more;
            highest = highest.max(fromArray(SPECIES, e, top * WIDTH).reinterpretAsInts());
        }
        highest.reinterpretAsDoubles().intoArray(ceilings, t * WIDTH);
        dropped.mul(factor).intoArray(losses, t * WIDTH);
        products.to = emission.to = top + 1;
        for (int i = products.from * WIDTH; i <= top * WIDTH; i += WIDTH) {
            fromArray(SPECIES, joint, i).mul(factor).intoArray(joint, i);
        }
        return true;
    }

    /** Replaces e by φ β, and β by e β / w. */
    void smooth(int t, Band beta) {
        beta.from = filtered[t].from;
        beta.to = filtered[t].to;
        double[] e = emissions[t].values, prior = predictions[t].values, adjoint = beta.values;
        DoubleVector one = broadcast(SPECIES, 1.0), factor = one.div(fromArray(SPECIES, totals, t * WIDTH));
        DoubleVector mean = zero(SPECIES), arrivals = mean, n = broadcast(SPECIES, (double) beta.from);
        DoubleVector below =
                fromArray(SPECIES, prior, Math.max(0, beta.from - 1) * WIDTH).mul((double) Math.min(1, beta.from));
        IntVector highest = mean.reinterpretAsInts();
        for (int i = beta.from * WIDTH, end = beta.to * WIDTH; i < end; i += WIDTH) {
            DoubleVector ahead = fromArray(SPECIES, e, i).mul(factor).mul(fromArray(SPECIES, adjoint, i));
            arrivals = arrivals.add(ahead.mul(below));
            below = fromArray(SPECIES, prior, i);
            DoubleVector smoothed = ahead.mul(below);
            smoothed.intoArray(e, i);
            ahead.intoArray(adjoint, i);
            mean = mean.add(smoothed.mul(n));
            highest = highest.max(ahead.reinterpretAsInts());
            n = n.add(one);
        }
        mean.intoArray(means, t * WIDTH);
        arrivals.intoArray(relativeArrivals, t * WIDTH);
        highest.reinterpretAsDoubles().intoArray(largest, t * WIDTH);
    }
}
