package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import org.muster.simd.lanes.Lanes;

/**
 * One step of the filter: what the forward pass keeps of it, and the sums over its states in both passes.
 *
 * <p>A largest value is found from the doubles' bits, as pairs of ints. That is right to six digits for numbers that
 * are not negative, and takes one cycle where a comparison of doubles takes five.
 */
final class FilterStep {
    private static final int FIRST_STATES = 4 * Band.TILE;

    /** e, until the backward pass replaces it by the distribution given all the data. */
    final Band emission = new Band(FIRST_STATES);

    /** The prediction times e, until it is normalised to φ. */
    final Band filtered = new Band(FIRST_STATES);

    /** w, the sum of those products. */
    final double[] total = Lanes.rows(1);

    /** The largest e in the band. */
    final double[] peak = Lanes.rows(1);

    /** An upper bound on e above the band. */
    final double[] ceiling = Lanes.rows(1);

    /** Returns the least memory that a step takes. */
    static double bytes() {
        return 2.0 * (FIRST_STATES + Band.TILE) * WIDTH * Double.BYTES;
    }

    /** Empties the bands. Lanes in which {@code unwanted} is NaN, and not 0, will be NaN throughout. */
    void start(int from, double[] unwanted) {
        emission.from = emission.to = filtered.from = filtered.to = from;
        fromArray(SPECIES, unwanted, 0).intoArray(total, 0);
        zero(SPECIES).intoArray(peak, 0);
    }

    /** Extends the products over the emission's states. */
    void weigh(Band predicted) {
        filtered.reserve(emission.to);
        double[] e = emission.values, prior = predicted.values, joint = filtered.values;
        DoubleVector sum = fromArray(SPECIES, total, 0);
        IntVector highest = fromArray(SPECIES, peak, 0).reinterpretAsInts();
        for (int i = filtered.to * WIDTH, end = emission.to * WIDTH; i < end; i += WIDTH) {
            DoubleVector weight = fromArray(SPECIES, e, i);
            DoubleVector product = weight.mul(fromArray(SPECIES, prior, i));
            product.intoArray(joint, i);
            sum = sum.add(product);
            highest = highest.max(weight.reinterpretAsInts());
        }
        sum.intoArray(total, 0);
        highest.reinterpretAsDoubles().intoArray(peak, 0);
        filtered.to = emission.to;
    }

    /** Drops the highest states, as far as they are at most {@code cut} of the total, and writes how much they were. */
    void trim(double cut, double[] dropped) {
        double[] e = emission.values, joint = filtered.values;
        DoubleVector allowed = fromArray(SPECIES, total, 0).mul(cut), sum = zero(SPECIES);
        IntVector highest = fromArray(SPECIES, ceiling, 0).reinterpretAsInts();
        int top = filtered.to - 1;
        for (; top > filtered.from; top--) {
            DoubleVector more = sum.add(fromArray(SPECIES, joint, top * WIDTH));
            if (allowed.lt(more).anyTrue()) {
                break;
            }
            sum = more;
            highest = highest.max(fromArray(SPECIES, e, top * WIDTH).reinterpretAsInts());
        }
        sum.intoArray(dropped, 0);
        highest.reinterpretAsDoubles().intoArray(ceiling, 0);
        filtered.to = emission.to = top + 1;
    }

    /** Divides the products by their total. */
    void normalise() {
        double[] phi = filtered.values;
        DoubleVector factor = broadcast(SPECIES, 1.0).div(fromArray(SPECIES, total, 0));
        for (int i = filtered.from * WIDTH, end = filtered.to * WIDTH; i < end; i += WIDTH) {
            fromArray(SPECIES, phi, i).mul(factor).intoArray(phi, i);
        }
    }

    /**
     * Replaces e by φ β and β by e β / w. Writes the mean of the first to one row of {@code means}, and the largest of
     * the second to {@code largest}.
     */
    void smooth(Band beta, double[] means, int row, double[] largest) {
        beta.from = filtered.from;
        beta.to = filtered.to;
        double[] e = emission.values, phi = filtered.values, adjoint = beta.values;
        DoubleVector one = broadcast(SPECIES, 1.0), factor = one.div(fromArray(SPECIES, total, 0));
        DoubleVector sum = zero(SPECIES), n = broadcast(SPECIES, (double) beta.from);
        IntVector highest = sum.reinterpretAsInts();
        for (int i = beta.from * WIDTH, end = beta.to * WIDTH; i < end; i += WIDTH) {
            DoubleVector later = fromArray(SPECIES, adjoint, i);
            DoubleVector smoothed = later.mul(fromArray(SPECIES, phi, i));
            DoubleVector ahead = later.mul(fromArray(SPECIES, e, i).mul(factor));
            smoothed.intoArray(e, i);
            ahead.intoArray(adjoint, i);
            sum = sum.add(smoothed.mul(n));
            highest = highest.max(ahead.reinterpretAsInts());
            n = n.add(one);
        }
        sum.intoArray(means, row * WIDTH);
        highest.reinterpretAsDoubles().intoArray(largest, 0);
    }
}
