package org.muster.simd.lattice.table;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.hmm.internal.count.LogFactorials;

/** Stirling's series in x = k + ½: log k! = x log x − x + ½ log 2π + remainder. */
public final class Stirling {
    /** From this k on, the series is exact to rounding. */
    public static final int LARGE = 16;

    public static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private static final double A = -1.0 / 24;
    private static final double B = 7.0 / 2880;
    private static final double C = -31.0 / 40320;
    private static final double D = 127.0 / 215040;
    private static final double[] CORRECTIONS = corrections();

    private Stirling() {}

    /** Adds a multiple of the series for the remainder at each x, from {@code start} to before {@code end}. */
    public static void addSeries(double multiple, double[] x, double[] sums, int start, int end) {
        for (int i = start; i < end; i += WIDTH) {
            DoubleVector inverse = broadcast(SPECIES, 1.0).div(fromArray(SPECIES, x, i));
            DoubleVector square = inverse.mul(inverse);
            square.fma(D, C)
                    .fma(square, broadcast(SPECIES, B))
                    .fma(square, broadcast(SPECIES, A))
                    .fma(inverse.mul(multiple), fromArray(SPECIES, sums, i))
                    .intoArray(sums, i);
        }
    }

    /** Returns what the series lacks, for a whole number k from 0 to below {@link #LARGE}. */
    public static double correction(double k) {
        return CORRECTIONS[(int) k];
    }

    private static double[] corrections() {
        LogFactorials factorials = new LogFactorials(LARGE);
        double[] corrections = new double[LARGE];
        for (int k = 0; k < LARGE; k++) {
            double x = k + 0.5;
            double square = 1 / (x * x);
            double series = (((D * square + C) * square + B) * square + A) / x;
            corrections[k] = factorials.of(k) - (x * Math.log(x) - x + HALF_LOG_TWO_PI + series);
        }
        return corrections;
    }
}
