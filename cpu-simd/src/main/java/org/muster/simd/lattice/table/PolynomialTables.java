package org.muster.simd.lattice.table;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.GE;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.Lanes;

/**
 * Tabulates a product of large factorials from the Taylor series of its logarithm, so that a point costs a few
 * multiply-adds however many factorials there are.
 *
 * <p>Around m = k + ½, {@link Stirling}'s series gives the coefficient of the j-th power of the distance in log k! as
 * (−1 / m)ʲ (m / (j (j − 1)) − 1 / 24m + 7 (j + 1) (j + 2) / 5760m³).
 */
final class PolynomialTables {
    /** Below this m, the next term of Stirling's series would matter. */
    private static final double LEAST = 150;

    private static final int HIGHEST_DEGREE = 24;

    /** The largest first term that may be left out, at the window's edge. Where the paths are, it is 10⁻⁴ of that. */
    private static final double TOLERANCE = 1e-9;

    private static final double[] LEADING = new double[HIGHEST_DEGREE + 2];

    static {
        Arrays.setAll(LEADING, j -> j < 2 ? 0 : 1.0 / (j * (j - 1)));
    }

    /** By power. */
    private final double[] coefficients = Lanes.rows(HIGHEST_DEGREE + 1);

    /** Fills a table with log f and returns true, or returns false if the series would converge too slowly. */
    boolean tabulate(FactorialProduct f, LaneTable table) {
        int degree = degree(f, Math.max(table.below, table.above));
        if (degree > HIGHEST_DEGREE) {
            return false;
        }
        f.slope(coefficients, 1);
        for (int j = 2; j <= degree; j++) {
            zero(SPECIES).intoArray(coefficients, j * WIDTH);
        }
        add(f.power + f.visits(), f.centres, f.centres, 0, 0, degree);
        for (int visit = f.from; visit < f.to; visit += WIDTH) {
            add(-1, f.centres, f.counts, visit, 1, degree);
        }
        for (int point = -table.below; point <= table.above; point += 4) {
            horner(degree, f.strides, point, table);
        }
        return true;
    }

    private static int degree(FactorialProduct f, int reach) {
        DoubleVector largest = zero(SPECIES);
        for (int visit = f.from; visit < f.to; visit += WIDTH) {
            largest = largest.max(fromArray(SPECIES, f.counts, visit));
        }
        DoubleVector least = fromArray(SPECIES, f.centres, 0).sub(largest);
        DoubleVector ratio = fromArray(SPECIES, f.strides, 0).mul(reach).div(least);
        if (!least.compare(GE, LEAST).and(ratio.lt(0.5)).allTrue()) {
            return Integer.MAX_VALUE;
        }
        DoubleVector term = least.mul(f.visits() + 1.0).mul(ratio).mul(ratio).mul(ratio);
        int degree = 2;
        for (;
                degree <= HIGHEST_DEGREE
                        && !term.mul(LEADING[degree + 1]).lt(TOLERANCE).allTrue();
                degree++) {
            term = term.mul(ratio);
        }
        return degree;
    }

    /** Adds a multiple of the series of log k! around the centres less {@code share} times a row of counts. */
    private void add(double multiple, double[] centres, double[] counts, int at, double share, int degree) {
        DoubleVector middle = fromArray(SPECIES, centres, 0)
                .sub(fromArray(SPECIES, counts, at).mul(share))
                .add(0.5);
        DoubleVector ratio = broadcast(SPECIES, -1.0).div(middle);
        DoubleVector second = ratio.mul(1.0 / 24);
        DoubleVector third = ratio.mul(ratio).mul(ratio).mul(-7.0 / 5760);
        DoubleVector power = ratio.mul(multiple);
        for (int j = 1; j <= degree; j++) {
            middle.fma(broadcast(SPECIES, LEADING[j]), third.fma(broadcast(SPECIES, (j + 1.0) * (j + 2)), second))
                    .fma(power, fromArray(SPECIES, coefficients, j * WIDTH))
                    .intoArray(coefficients, j * WIDTH);
            power = power.mul(ratio);
        }
    }

    /** Evaluates the series at four points. */
    private void horner(int degree, double[] strides, int point, LaneTable table) {
        DoubleVector stride = fromArray(SPECIES, strides, 0);
        DoubleVector xa = stride.mul(point), xb = xa.add(stride), xc = xb.add(stride), xd = xc.add(stride);
        DoubleVector a = zero(SPECIES), b = a, c = a, d = a;
        for (int i = degree * WIDTH; i > 0; i -= WIDTH) {
            DoubleVector coefficient = fromArray(SPECIES, coefficients, i);
            a = a.fma(xa, coefficient);
            b = b.fma(xb, coefficient);
            c = c.fma(xc, coefficient);
            d = d.fma(xd, coefficient);
        }
        int at = table.at(point);
        a.mul(xa).intoArray(table.values, at);
        b.mul(xb).intoArray(table.values, at + WIDTH);
        c.mul(xc).intoArray(table.values, at + 2 * WIDTH);
        d.mul(xd).intoArray(table.values, at + 3 * WIDTH);
    }
}
