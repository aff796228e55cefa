package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;

/**
 * Weighs a prediction by e(n), the probability of a step's counts y if n individuals were there to be counted.
 *
 * <p>e is known outright at the largest count, and from there by e(n) / e(n − 1) = Π (1 − p) n / (n − y). That ratio
 * falls with n, so e has one peak, and once past it never rises again. The product is taken four visits at a time,
 * made up with visits that see nothing. Bands are by state, which includes those removed.
 */
final class BinomialEmission {
    private static final int VISITS_AT_ONCE = 4;

    /** For the band last weighed: the sum of the products. */
    final double[] total = Lanes.rows(1);

    /** The largest e in that band. */
    final double[] peak = Lanes.rows(1);

    /** The ratio at its top. */
    final double[] lastRatio = Lanes.rows(1);

    private final BlockDetection detection;

    BinomialEmission(BlockDetection detection) {
        this.detection = detection;
    }

    /** Writes e, and its product with the prediction, over the prediction's states. */
    void weigh(CountBlock block, int t, Band predicted, Band e, Band joint) {
        joint.from = e.from = predicted.from;
        joint.to = e.to = predicted.to;
        int visits = block.firstVisits[t + 1] - block.firstVisits[t];
        if (visits <= VISITS_AT_ONCE && RatioRecurrence.canStartFrom(detection.firsts, t)) {
            inOnePass(block, t, predicted, e.values, joint.values);
            return;
        }
        e.fill(e.from, e.to, 1);
        for (int visit = 0; visit < visits; visit += VISITS_AT_ONCE) {
            multiplyByRatios(block, t, block.firstVisits[t] + visit, e);
        }
        System.arraycopy(e.values, (e.to - 1) * WIDTH, lastRatio, 0, WIDTH);
        RatioRecurrence.run(e, detection.firsts, detection.logFirsts, t);
        multiply(block, t, predicted, e.values, joint.values);
    }

    /** The usual case. A band is so short that starting and ending a loop costs as much as running it. */
    private void inOnePass(CountBlock block, int t, Band predicted, double[] e, double[] joint) {
        int visit = block.firstVisits[t];
        int at0 = block.at(t, visit), at1 = block.at(t, visit + 1);
        int at2 = block.at(t, visit + 2), at3 = block.at(t, visit + 3);
        double[] counts = block.counts, misses = detection.seen.failure, prior = predicted.values;
        DoubleVector y0 = fromArray(SPECIES, counts, at0), y1 = fromArray(SPECIES, counts, at1);
        DoubleVector y2 = fromArray(SPECIES, counts, at2), y3 = fromArray(SPECIES, counts, at3);
        DoubleVector missed = fromArray(SPECIES, misses, at0)
                .mul(fromArray(SPECIES, misses, at1))
                .mul(fromArray(SPECIES, misses, at2).mul(fromArray(SPECIES, misses, at3)));
        DoubleVector largest = fromArray(SPECIES, block.largestCounts, t * WIDTH);
        DoubleVector n = broadcast(SPECIES, (double) predicted.from).sub(fromArray(SPECIES, block.removals, t * WIDTH));
        DoubleVector term = fromArray(SPECIES, detection.firsts, t * WIDTH);
        DoubleVector zero = zero(SPECIES), one = broadcast(SPECIES, 1.0);
        DoubleVector sum = zero, highest = term, ratio = one;
        for (int i = predicted.from * WIDTH, end = predicted.to * WIDTH; i < end; i += WIDTH) {
            DoubleVector square = n.mul(n);
            DoubleVector below = n.sub(y0).mul(n.sub(y1)).mul(n.sub(y2).mul(n.sub(y3)));
            ratio = one.blend(square.mul(square).mul(missed).div(below), largest.lt(n));
            term = term.mul(ratio);
            highest = highest.blend(term, highest.lt(term));
            DoubleVector possible = term.blend(zero, n.lt(largest));
            DoubleVector product = possible.mul(fromArray(SPECIES, prior, i));
            possible.intoArray(e, i);
            product.intoArray(joint, i);
            sum = sum.add(product);
            n = n.add(one);
        }
        sum.intoArray(total, 0);
        highest.intoArray(peak, 0);
        ratio.intoArray(lastRatio, 0);
    }

    /** Takes four visits into the ratios, which are 1 up to each lane's largest count. */
    private void multiplyByRatios(CountBlock block, int t, int visit, Band ratios) {
        int at0 = block.at(t, visit), at1 = block.at(t, visit + 1);
        int at2 = block.at(t, visit + 2), at3 = block.at(t, visit + 3);
        double[] counts = block.counts, misses = detection.seen.failure, values = ratios.values;
        DoubleVector y0 = fromArray(SPECIES, counts, at0), y1 = fromArray(SPECIES, counts, at1);
        DoubleVector y2 = fromArray(SPECIES, counts, at2), y3 = fromArray(SPECIES, counts, at3);
        DoubleVector missed = fromArray(SPECIES, misses, at0)
                .mul(fromArray(SPECIES, misses, at1))
                .mul(fromArray(SPECIES, misses, at2).mul(fromArray(SPECIES, misses, at3)));
        DoubleVector largest = fromArray(SPECIES, block.largestCounts, t * WIDTH);
        DoubleVector n = broadcast(SPECIES, (double) ratios.from).sub(fromArray(SPECIES, block.removals, t * WIDTH));
        DoubleVector one = broadcast(SPECIES, 1.0);
        for (int i = ratios.from * WIDTH, end = ratios.to * WIDTH; i < end; i += WIDTH) {
            DoubleVector square = n.mul(n);
            DoubleVector below = n.sub(y0).mul(n.sub(y1)).mul(n.sub(y2).mul(n.sub(y3)));
            one.blend(square.mul(square).mul(missed).div(below), largest.lt(n))
                    .mul(fromArray(SPECIES, values, i))
                    .intoArray(values, i);
            n = n.add(one);
        }
    }

    /** Clears e below each lane's largest count, and multiplies. */
    private void multiply(CountBlock block, int t, Band predicted, double[] e, double[] joint) {
        DoubleVector floor =
                fromArray(SPECIES, block.largestCounts, t * WIDTH).add(fromArray(SPECIES, block.removals, t * WIDTH));
        DoubleVector zero = zero(SPECIES), sum = zero, highest = zero;
        for (int n = predicted.from; n < predicted.to; n++) {
            DoubleVector possible = fromArray(SPECIES, e, n * WIDTH)
                    .blend(zero, broadcast(SPECIES, (double) n).lt(floor));
            DoubleVector product = possible.mul(fromArray(SPECIES, predicted.values, n * WIDTH));
            possible.intoArray(e, n * WIDTH);
            product.intoArray(joint, n * WIDTH);
            sum = sum.add(product);
            highest = highest.blend(possible, highest.lt(possible));
        }
        sum.intoArray(total, 0);
        highest.intoArray(peak, 0);
    }
}
