package org.muster.simd.lattice.table;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/**
 * A function of one variable, for each lane, at the points from {@code -below} to {@code above} strides from the lane's
 * centre. There are spare rows on either side, so that a kernel may work in whole tiles.
 */
public final class LaneTable {
    public static final int TILE = 8;

    /** Where the lowest point's row starts. */
    public static final int START = TILE * WIDTH;

    public double[] values = new double[0];
    public int below;
    public int above;

    public static LaneTable[] array(int length) {
        LaneTable[] tables = new LaneTable[length];
        Arrays.setAll(tables, _ -> new LaneTable());
        return tables;
    }

    /** Sets the range, and leaves the values undefined. */
    public void resize(int below, int above) {
        this.below = below;
        this.above = above;
        if (values.length < end() + START) {
            values = Lanes.rows(points() + points() / 4 + 2 * TILE);
        }
    }

    public void resizeLike(LaneTable other) {
        resize(other.below, other.above);
    }

    int points() {
        return below + above + 1;
    }

    /** Returns where a point's row starts. */
    public int at(int point) {
        return START + (below + point) * WIDTH;
    }

    /** Returns where the highest point's row ends. */
    public int end() {
        return at(above + 1);
    }

    public void fill(double value) {
        DoubleVector row = broadcast(SPECIES, value);
        for (int i = START, end = end(); i < end; i += WIDTH) {
            row.intoArray(values, i);
        }
    }

    public void clearSpareRows() {
        for (int i = 0, end = end(); i < START; i += WIDTH) {
            zero(SPECIES).intoArray(values, i);
            zero(SPECIES).intoArray(values, end + i);
        }
    }

    /** Becomes a filter's mirror image. Convolving with that is the adjoint of convolving with the filter. */
    public LaneTable reverse(LaneTable filter) {
        resize(filter.above, filter.below);
        double[] in = filter.values;
        double[] out = values;
        for (int i = START, end = end(), mirror = end - WIDTH + START; i < end; i += WIDTH) {
            fromArray(SPECIES, in, mirror - i).intoArray(out, i);
        }
        clearSpareRows();
        return this;
    }

    public void log() {
        VectorMath.log(values, TILE, TILE + points());
    }

    public void exp() {
        VectorMath.exp(1, values, values, TILE, TILE + points());
    }

    /** Multiplies by a table with the same range. */
    public void multiply(LaneTable other) {
        setProduct(this, other);
    }

    /** Becomes the product of two tables with the same range. */
    public void setProduct(LaneTable left, LaneTable right) {
        resizeLike(left);
        double[] x = left.values;
        double[] y = right.values;
        double[] out = values;
        for (int i = START, end = end(); i < end; i += WIDTH) {
            fromArray(SPECIES, x, i).mul(fromArray(SPECIES, y, i)).intoArray(out, i);
        }
    }

    /**
     * Multiplies by a table with the same range, and divides by this one's central value. Writes that value, and the
     * sum of the result, to a row of {@code divisors} and of {@code sums}.
     */
    public void multiplyAndNormalise(LaneTable other, double[] divisors, double[] sums, int row) {
        DoubleVector central = fromArray(SPECIES, values, at(0));
        DoubleVector scale = broadcast(SPECIES, 1.0).div(central);
        DoubleVector sum = zero(SPECIES);
        for (int i = START, end = end(); i < end; i += WIDTH) {
            DoubleVector product = fromArray(SPECIES, values, i).mul(scale).mul(fromArray(SPECIES, other.values, i));
            product.intoArray(values, i);
            sum = sum.add(product);
        }
        central.intoArray(divisors, row * WIDTH);
        sum.intoArray(sums, row * WIDTH);
    }

    /** Writes Σᵢ this(i) other(i + shift) × weights(point) to a row of {@code sums}. */
    public void dot(LaneTable other, int shift, LaneTable weights, int point, double[] sums, int row) {
        int first = Math.max(-below, -other.below - shift);
        int last = Math.min(above, other.above - shift);
        int gap = other.at(shift) - at(0);
        DoubleVector sum = zero(SPECIES);
        for (int i = at(first), end = at(last + 1); i < end; i += WIDTH) {
            sum = fromArray(SPECIES, values, i).fma(fromArray(SPECIES, other.values, i + gap), sum);
        }
        sum.mul(fromArray(SPECIES, weights.values, weights.at(point))).intoArray(sums, row * WIDTH);
    }
}
