package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.VectorMath;

/** Makes a unimodal sequence of probabilities from its first term and the ratios of neighbours. */
final class RatioRecurrence {
    /** A first term below this has lost, or may have lost, digits that later terms need. */
    private static final double TINY = 1e-280;

    private RatioRecurrence() {}

    /** Returns whether one row of first terms is large enough for a plain running product. */
    static boolean canStartFrom(double[] firsts, int row) {
        return !fromArray(SPECIES, firsts, row * WIDTH).lt(TINY).anyTrue();
    }

    /** Replaces the ratios in a band by their running product, times one row of {@code firsts}. */
    static void run(Band band, double[] firsts, double[] logFirsts, int row) {
        if (!canStartFrom(firsts, row)) {
            runOnLogarithms(band, logFirsts, row);
            return;
        }
        double[] values = band.values;
        DoubleVector term = fromArray(SPECIES, firsts, row * WIDTH);
        for (int i = band.from * WIDTH, end = band.to * WIDTH; i < end; i += WIDTH) {
            term = term.mul(fromArray(SPECIES, values, i));
            term.intoArray(values, i);
        }
    }

    private static void runOnLogarithms(Band band, double[] logFirsts, int row) {
        double[] values = band.values;
        VectorMath.log(values, band.from, band.to);
        DoubleVector log = fromArray(SPECIES, logFirsts, row * WIDTH);
        for (int i = band.from * WIDTH, end = band.to * WIDTH; i < end; i += WIDTH) {
            log = log.add(fromArray(SPECIES, values, i));
            log.intoArray(values, i);
        }
        VectorMath.exp(1, values, values, band.from, band.to);
    }
}
