package org.muster.simd.lattice.table;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.VectorTrigonometry;

/** A complex number for each lane at each of some nodes, whose number is a multiple of {@link #GROUP}. */
public final class ComplexTable {
    /** How many nodes are worked on at once: enough to hide latency, and few enough for sixteen registers. */
    public static final int GROUP = 3;

    public final LaneTable real = new LaneTable();
    public final LaneTable imaginary = new LaneTable();

    public void resize(int nodes) {
        real.resize(0, nodes - 1);
        imaginary.resize(0, nodes - 1);
    }

    /** Replaces each x + iy by exp(x + 2πiy). The scratch is overwritten. */
    public void exp(LaneTable scratch) {
        scratch.resizeLike(real);
        real.exp();
        VectorTrigonometry.sineAndVersine(
                imaginary.values, imaginary.values, scratch.values, LaneTable.TILE, real.end() / WIDTH);
        for (int i = LaneTable.START, end = real.end(); i < end; i += WIDTH) {
            DoubleVector modulus = fromArray(SPECIES, real.values, i);
            modulus.sub(modulus.mul(fromArray(SPECIES, scratch.values, i))).intoArray(real.values, i);
            modulus.mul(fromArray(SPECIES, imaginary.values, i)).intoArray(imaginary.values, i);
        }
    }

    public void setProduct(ComplexTable left, ComplexTable right) {
        resize(left.real.points());
        for (int i = LaneTable.START, end = real.end(); i < end; i += WIDTH) {
            DoubleVector a = fromArray(SPECIES, left.real.values, i), b = fromArray(SPECIES, left.imaginary.values, i);
            DoubleVector c = fromArray(SPECIES, right.real.values, i),
                    d = fromArray(SPECIES, right.imaginary.values, i);
            a.mul(c).sub(b.mul(d)).intoArray(real.values, i);
            a.fma(d, b.mul(c)).intoArray(imaginary.values, i);
        }
    }

    /** Becomes the values at some points of the polynomial whose coefficients are a table, from its lowest point up. */
    public void setPolynomial(LaneTable coefficients, ComplexTable points) {
        resize(points.real.points());
        for (int at = LaneTable.START; at < real.end(); at += GROUP * WIDTH) {
            horner(coefficients, points.real.values, points.imaginary.values, at);
        }
    }

    private void horner(LaneTable table, double[] x, double[] y, int at) {
        DoubleVector x0 = fromArray(SPECIES, x, at), y0 = fromArray(SPECIES, y, at);
        DoubleVector x1 = fromArray(SPECIES, x, at + WIDTH), y1 = fromArray(SPECIES, y, at + WIDTH);
        DoubleVector x2 = fromArray(SPECIES, x, at + 2 * WIDTH), y2 = fromArray(SPECIES, y, at + 2 * WIDTH);
        DoubleVector a0 = zero(SPECIES), b0 = a0, a1 = a0, b1 = a0, a2 = a0, b2 = a0;
        double[] coefficients = table.values;
        for (int i = table.at(table.above); i >= LaneTable.START; i -= WIDTH) {
            DoubleVector coefficient = fromArray(SPECIES, coefficients, i);
            DoubleVector next = a0.fma(x0, coefficient).sub(b0.mul(y0));
            b0 = a0.fma(y0, b0.mul(x0));
            a0 = next;
            next = a1.fma(x1, coefficient).sub(b1.mul(y1));
            b1 = a1.fma(y1, b1.mul(x1));
            a1 = next;
            next = a2.fma(x2, coefficient).sub(b2.mul(y2));
            b2 = a2.fma(y2, b2.mul(x2));
            a2 = next;
        }
        a0.intoArray(real.values, at);
        a1.intoArray(real.values, at + WIDTH);
        a2.intoArray(real.values, at + 2 * WIDTH);
        b0.intoArray(imaginary.values, at);
        b1.intoArray(imaginary.values, at + WIDTH);
        b2.intoArray(imaginary.values, at + 2 * WIDTH);
    }

    /** Fills a table with the real part of the sum of the geometric sequences that start from these numbers. */
    public void sumSequences(ComplexTable ratios, LaneTable sums) {
        sums.fill(0);
        for (int at = LaneTable.START; at < real.end(); at += GROUP * WIDTH) {
            addSequences(ratios.real.values, ratios.imaginary.values, at, sums);
        }
    }

    private void addSequences(double[] x, double[] y, int at, LaneTable sums) {
        DoubleVector x0 = fromArray(SPECIES, x, at), y0 = fromArray(SPECIES, y, at);
        DoubleVector x1 = fromArray(SPECIES, x, at + WIDTH), y1 = fromArray(SPECIES, y, at + WIDTH);
        DoubleVector x2 = fromArray(SPECIES, x, at + 2 * WIDTH), y2 = fromArray(SPECIES, y, at + 2 * WIDTH);
        double[] a = real.values;
        double[] b = imaginary.values;
        DoubleVector a0 = fromArray(SPECIES, a, at), b0 = fromArray(SPECIES, b, at);
        DoubleVector a1 = fromArray(SPECIES, a, at + WIDTH), b1 = fromArray(SPECIES, b, at + WIDTH);
        DoubleVector a2 = fromArray(SPECIES, a, at + 2 * WIDTH), b2 = fromArray(SPECIES, b, at + 2 * WIDTH);
        double[] out = sums.values;
        for (int i = LaneTable.START, end = sums.end(); i < end; i += WIDTH) {
            a0.add(a1).add(a2).add(fromArray(SPECIES, out, i)).intoArray(out, i);
            DoubleVector next = a0.mul(x0).sub(b0.mul(y0));
            b0 = a0.fma(y0, b0.mul(x0));
            a0 = next;
            next = a1.mul(x1).sub(b1.mul(y1));
            b1 = a1.fma(y1, b1.mul(x1));
            a1 = next;
            next = a2.mul(x2).sub(b2.mul(y2));
            b2 = a2.fma(y2, b2.mul(x2));
            a2 = next;
        }
    }
}
