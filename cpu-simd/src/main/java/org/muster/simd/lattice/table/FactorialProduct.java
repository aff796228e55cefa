package org.muster.simd.lattice.table;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/**
 * The function f(k) = tiltᵏ k!^power Π missᵏ k! / (k − count)!, where the product is over some visits. With no visits
 * and a power of −1 it is Poisson's distribution. The centres, tilts, strides and range have one row each.
 */
public final class FactorialProduct {
    public final double[] centres = Lanes.rows(1);
    public final double[] tilts = Lanes.rows(1);

    /** Outside this range, f is taken to be 0. */
    public final double[] least = Lanes.rows(1);

    public final double[] greatest = Lanes.rows(1);
    final double[] strides;
    public int power;

    /** By visit. Those in use run from index {@code from} to before {@code to}. */
    public double[] counts = new double[0];

    final double[] misses;
    public int from;
    public int to;

    public FactorialProduct(double[] strides, double[] misses) {
        this.strides = strides;
        this.misses = misses;
    }

    int visits() {
        return (to - from) / WIDTH;
    }

    /** Writes to a row the slope of log f at the centre, if that of log k! were log(k + ½). It is never −∞. */
    void slope(double[] slopes, int row) {
        DoubleVector middle = fromArray(SPECIES, centres, 0).add(0.5);
        DoubleVector ratio = fromArray(SPECIES, tilts, 0)
                .mul(middle.fma(power > 0 ? 1.0 : 0.0, power > 0 ? 0.0 : 1.0))
                .div(middle.fma(power < 0 ? 1.0 : 0.0, power < 0 ? 0.0 : 1.0));
        for (int visit = from; visit < to; visit += WIDTH) {
            ratio = ratio.mul(
                    middle.mul(fromArray(SPECIES, misses, visit)).div(middle.sub(fromArray(SPECIES, counts, visit))));
        }
        ratio.intoArray(slopes, row * WIDTH);
        VectorMath.log(slopes, row, row + 1);
        fromArray(SPECIES, slopes, row * WIDTH).max(-Double.MAX_VALUE).intoArray(slopes, row * WIDTH);
    }

    /** Sets a table to 0 outside the range. */
    void clearOutside(LaneTable table) {
        double[] out = table.values;
        DoubleVector stride = fromArray(SPECIES, strides, 0);
        DoubleVector k = fromArray(SPECIES, centres, 0).sub(stride.mul(table.below));
        DoubleVector limit = fromArray(SPECIES, least, 0);
        for (int i = LaneTable.START; i < table.at(0) && k.lt(limit).anyTrue(); i += WIDTH, k = k.add(stride)) {
            fromArray(SPECIES, out, i).blend(0.0, k.lt(limit)).intoArray(out, i);
        }
        k = fromArray(SPECIES, centres, 0).add(stride.mul(table.above));
        limit = fromArray(SPECIES, greatest, 0);
        for (int i = table.at(table.above); i > table.at(0) && limit.lt(k).anyTrue(); i -= WIDTH, k = k.sub(stride)) {
            fromArray(SPECIES, out, i).blend(0.0, limit.lt(k)).intoArray(out, i);
        }
    }
}
