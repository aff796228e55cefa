package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/**
 * Independent binomial counts y of the n individuals that are there to be counted.
 *
 * <p>e is known outright at the largest count, and from there by e(n) / e(n − 1) = Π (1 − p) n / (n − y). That ratio
 * falls with n, so e has one peak, and once past it never rises again. The product is taken four visits at a time,
 * made up with visits that see nothing.
 */
final class BinomialEmission implements BlockEmission {
    private static final int VISITS_AT_ONCE = 4;

    /** A first term below this has lost, or may have lost, digits that later terms need. */
    private static final double TINY = 1e-280;

    /** Leaves a whole number as it is, but keeps a ratio finite where e is still 0. */
    private static final double NOT_ZERO = 1e-200;

    private final BlockDetection detection;

    /** The ratio and e at the top of the band. */
    private final double[] lastRatio = Lanes.rows(1);

    private final double[] lastTerm = Lanes.rows(1);

    @SuppressWarnings("NullAway.Init") // Every use follows prepare.
    private CountBlock block;

    BinomialEmission(Parameter logitDetection, int mostSteps, int mostVisits) {
        detection = new BlockDetection(logitDetection, mostSteps, mostVisits);
    }

    @Override
    public void prepare(CountBlock block, double[] coefficients) {
        this.block = block;
        detection.prepare(block);
    }

    @Override
    public double floor(int t, int lane) {
        return block.largestCounts[t * WIDTH + lane] + block.removals[t * WIDTH + lane];
    }

    @Override
    public void extend(int t, Band e, int to, double[] ceiling) {
        int visits = block.firstVisits[t + 1] - block.firstVisits[t];
        boolean tiny = fromArray(SPECIES, detection.firsts, t * WIDTH).lt(TINY).anyTrue();
        if (visits <= VISITS_AT_ONCE && !tiny) {
            inOnePass(t, e, to);
        } else {
            e.fill(e.from, to, 1);
            for (int visit = 0; visit < Math.max(1, visits); visit += VISITS_AT_ONCE) {
                multiplyByRatios(t, block.firstVisits[t] + visit, e);
            }
            System.arraycopy(e.values, (to - 1) * WIDTH, lastRatio, 0, WIDTH);
            if (tiny) {
                accumulateInLogarithms(t, e);
            } else {
                accumulate(t, e);
            }
            clearBelowFloor(t, e);
        }
        // Where e is still rising, all that is known of it further up is that it is a probability.
        DoubleVector ratio = fromArray(SPECIES, lastRatio, 0);
        broadcast(SPECIES, 1.0)
                .blend(fromArray(SPECIES, e.values, (to - 1) * WIDTH).mul(ratio), ratio.lt(1.0))
                .intoArray(ceiling, 0);
    }

    /** The usual case. A band is so short that starting and ending a loop costs as much as running it. */
    private void inOnePass(int t, Band e, int to) {
        int visit = block.firstVisits[t];
        double[] counts = block.counts, values = e.values;
        DoubleVector y0 = fromArray(SPECIES, counts, block.at(t, visit));
        DoubleVector y1 = fromArray(SPECIES, counts, block.at(t, visit + 1));
        DoubleVector y2 = fromArray(SPECIES, counts, block.at(t, visit + 2));
        DoubleVector y3 = fromArray(SPECIES, counts, block.at(t, visit + 3));
        DoubleVector missed = fromArray(SPECIES, detection.missed, t * WIDTH);
        DoubleVector largest = fromArray(SPECIES, block.largestCounts, t * WIDTH);
        DoubleVector first = fromArray(SPECIES, detection.firsts, t * WIDTH);
        DoubleVector n = broadcast(SPECIES, (double) e.to).sub(fromArray(SPECIES, block.removals, t * WIDTH));
        DoubleVector one = broadcast(SPECIES, 1.0), ratio = one;
        if (e.to == e.from) {
            zero(SPECIES).intoArray(lastTerm, 0);
        }
        DoubleVector term = fromArray(SPECIES, lastTerm, 0);
        for (int i = e.to * WIDTH, end = to * WIDTH; i < end; i += WIDTH) {
            DoubleVector square = n.mul(n);
            DoubleVector below = n.sub(y0).mul(n.sub(y1)).fma(n.sub(y2).mul(n.sub(y3)), broadcast(SPECIES, NOT_ZERO));
            ratio = square.mul(missed).mul(square).div(below);
            term = term.mul(ratio).blend(first, n.eq(largest));
            term.intoArray(values, i);
            n = n.add(one);
        }
        ratio.blend(one, n.sub(one).eq(largest)).intoArray(lastRatio, 0);
        term.intoArray(lastTerm, 0);
        e.to = to;
    }

    /** Takes four visits into the ratios, which are 1 up to each lane's largest count. */
    private void multiplyByRatios(int t, int visit, Band ratios) {
        int at0 = block.at(t, visit), at1 = block.at(t, visit + 1);
        int at2 = block.at(t, visit + 2), at3 = block.at(t, visit + 3);
        double[] counts = block.counts, values = ratios.values;
        DoubleVector y0 = fromArray(SPECIES, counts, at0), y1 = fromArray(SPECIES, counts, at1);
        DoubleVector y2 = fromArray(SPECIES, counts, at2), y3 = fromArray(SPECIES, counts, at3);
        double[] misses = detection.seen.failure;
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

    /** Replaces ratios by their running product, times the step's first term. */
    private void accumulate(int t, Band e) {
        DoubleVector term = fromArray(SPECIES, detection.firsts, t * WIDTH);
        for (int i = e.from * WIDTH, end = e.to * WIDTH; i < end; i += WIDTH) {
            term = term.mul(fromArray(SPECIES, e.values, i));
            term.intoArray(e.values, i);
        }
    }

    private void accumulateInLogarithms(int t, Band e) {
        VectorMath.log(e.values, e.from, e.to);
        DoubleVector log = fromArray(SPECIES, detection.logFirsts, t * WIDTH);
        for (int i = e.from * WIDTH, end = e.to * WIDTH; i < end; i += WIDTH) {
            log = log.add(fromArray(SPECIES, e.values, i));
            log.intoArray(e.values, i);
        }
        VectorMath.exp(1, e.values, e.values, e.from, e.to);
    }

    private void clearBelowFloor(int t, Band e) {
        for (int lane = 0; lane < WIDTH; lane++) {
            for (int n = e.from; n < Math.min(e.to, floor(t, lane)); n++) {
                e.values[n * WIDTH + lane] = 0;
            }
        }
    }

    @Override
    public void differentiate(int t, Band smoothed, double[] means, boolean[] solved, double[] gradient) {
        detection.differentiate(block, t, means);
    }
}
