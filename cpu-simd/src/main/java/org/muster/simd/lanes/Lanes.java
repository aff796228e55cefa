package org.muster.simd.lanes;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector width: the processor's widest, unless the system property {@code muster.simd.bits} gives another. */
public final class Lanes {
    public static final VectorSpecies<Double> SPECIES = VectorSpecies.of(
            double.class,
            VectorShape.forBitSize(
                    Integer.getInteger("muster.simd.bits", DoubleVector.SPECIES_PREFERRED.vectorBitSize())));

    /** The number of lanes. */
    public static final int WIDTH = SPECIES.length();

    private Lanes() {}

    /** Returns an array of so many rows. */
    public static double[] rows(int rows) {
        return new double[Math.multiplyExact(rows, WIDTH)];
    }

    /** Writes the sum of an array's first rows to {@code sums}. */
    public static void sum(double[] values, int rows, double[] sums) {
        sum(values, 0, rows, sums);
    }

    /** Writes the sum of a range of an array's rows to {@code sums}. */
    public static void sum(double[] values, int from, int to, double[] sums) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int i = from * WIDTH; i < to * WIDTH; i += WIDTH) {
            sum = sum.add(DoubleVector.fromArray(SPECIES, values, i));
        }
        sum.intoArray(sums, 0);
    }
}
