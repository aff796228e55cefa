package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * One transition matrix for all lanes: M(n, m) = Pr(Binomial(n, ω) + arrivals = m).
 *
 * <p>Row 0 is the arrivals' distribution, and one more parent gives M(n, m) = (1 − ω) M(n − 1, m) + ω M(n − 1, m − 1).
 * The upper tails T(n, m) = Σ M(n, m…) obey the same rule. Only the corner that the bands reach is made, and no entry
 * depends on how large that is. Every value is a probability.
 */
final class SharedMatrix {
    /** The most states. A larger matrix would not stay in cache. */
    static final int MOST_STATES = 256;

    /** The length of a row: a constant, which spares the kernel its range checks, and not a power of two. */
    private static final int STRIDE = MOST_STATES + Band.TILE;

    /** Entries below this become 0, since subnormal numbers are slow. The {@link ErrorBound} allows for far more. */
    private static final double TINY = 1e-290;

    private final int side;
    private final ConvolutionFilter arrivals;

    /** M as {@code [n][m]}. */
    private final double[] rows;

    /** M as {@code [m][n]}. */
    private final double[] columns;

    /** T as {@code [m][n]}. */
    private final double[] tails;

    private double survives;
    private double dies;
    private int made;

    /** Makes room for a matrix whose arrivals are the first lane of this filter. */
    SharedMatrix(int states, ConvolutionFilter arrivals) {
        this.arrivals = arrivals;
        side = states + Band.TILE;
        rows = new double[side * STRIDE];
        columns = new double[side * STRIDE];
        tails = new double[side * STRIDE];
    }

    /** Starts again with these probabilities, and with the arrivals as they now stand. */
    void reset(double survives, double dies) {
        this.survives = survives;
        this.dies = dies;
        made = 0;
        double tail = 0;
        for (int m = side - 1; m >= 0; m--) {
            rows[m] = m < arrivals.length() ? flush(arrivals.values[(ConvolutionFilter.FIRST + m) * WIDTH]) : 0;
            tail += rows[m];
            columns[m * STRIDE] = rows[m];
            tails[m * STRIDE] = tail;
        }
    }

    private static double flush(double probability) {
        return probability < TINY ? 0 : probability;
    }

    /** Makes the corner that products over so many states read, which is a tile larger. */
    private void reach(int states) {
        int size = states + Band.TILE;
        for (int n = 1; n < size && size > made; n++) {
            for (int m = n < made ? made : 0; m < size; m++) {
                int at = m * STRIDE + n;
                columns[at] = flush(dies * columns[at - 1] + (m == 0 ? 0 : survives * columns[at - STRIDE - 1]));
                tails[at] = flush(dies * tails[at - 1] + survives * tails[m == 0 ? at - 1 : at - STRIDE - 1]);
                rows[n * STRIDE + m] = columns[at];
            }
        }
        made = Math.max(made, size);
    }

    /** Extends y = x M to the state before {@code to}, and writes how much of it lies above. */
    void forward(Band x, int to, Band y, double[] beyond) {
        reach(Math.max(x.to, to));
        for (int m = y.to; m < to; m += Band.TILE) {
            tile(x, rows, m, y.values);
        }
        y.to = to;
        DoubleVector sum = zero(SPECIES);
        for (int n = x.from; n < x.to; n++) {
            sum = fromArray(SPECIES, x.values, n * WIDTH).fma(broadcast(SPECIES, tails[to * STRIDE + n]), sum);
        }
        sum.intoArray(beyond, 0);
    }

    /** Sets x to M y, over some states. */
    void backward(Band y, int from, int to, Band x) {
        reach(Math.max(y.to, to));
        x.from = from;
        x.to = to;
        for (int n = from; n < to; n += Band.TILE) {
            tile(y, columns, n, x.values);
        }
    }

    /** Sets out(first + r) to Σᵢ in(i) matrix(i, first + r), for r below 8. */
    private static void tile(Band in, double[] matrix, int first, double[] out) {
        DoubleVector y0 = zero(SPECIES), y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0;
        double[] values = in.values;
        for (int i = in.from, end = in.to; i < end; i++) {
            DoubleVector x = fromArray(SPECIES, values, i * WIDTH);
            int at = i * STRIDE + first;
            y0 = x.fma(broadcast(SPECIES, matrix[at]), y0);
            y1 = x.fma(broadcast(SPECIES, matrix[at + 1]), y1);
            y2 = x.fma(broadcast(SPECIES, matrix[at + 2]), y2);
            y3 = x.fma(broadcast(SPECIES, matrix[at + 3]), y3);
            y4 = x.fma(broadcast(SPECIES, matrix[at + 4]), y4);
            y5 = x.fma(broadcast(SPECIES, matrix[at + 5]), y5);
            y6 = x.fma(broadcast(SPECIES, matrix[at + 6]), y6);
            y7 = x.fma(broadcast(SPECIES, matrix[at + 7]), y7);
        }
        y0.intoArray(out, first * WIDTH);
        y1.intoArray(out, (first + 1) * WIDTH);
        y2.intoArray(out, (first + 2) * WIDTH);
        y3.intoArray(out, (first + 3) * WIDTH);
        y4.intoArray(out, (first + 4) * WIDTH);
        y5.intoArray(out, (first + 5) * WIDTH);
        y6.intoArray(out, (first + 6) * WIDTH);
        y7.intoArray(out, (first + 7) * WIDTH);
    }
}
