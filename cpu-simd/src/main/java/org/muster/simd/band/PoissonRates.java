package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/** Rows of Poisson means, and the distributions that they give. */
final class PoissonRates {
    /** Above this mean, Pr(0) is too near underflow to start a recurrence from. */
    static final double LARGEST = 700;

    /** More terms than the largest mean has above any cut. */
    static final int MOST_TERMS = 1600;

    /** 1/n. */
    static final double[] RECIPROCALS = new double[MOST_TERMS + Band.TILE];

    static {
        Arrays.setAll(RECIPROCALS, n -> 1.0 / n);
    }

    final double[] means;

    /** Pr(0), or NaN if the mean is too large, so that no result in that lane is accepted. */
    final double[] zeroProbabilities;

    private final double largest;

    PoissonRates(int rows, double largest) {
        this.means = Lanes.rows(rows);
        this.zeroProbabilities = Lanes.rows(rows);
        this.largest = largest;
    }

    /** Takes the means from their logarithms. */
    void setLogs(double[] logs, int rows) {
        VectorMath.exp(1, logs, means, 0, rows);
        update(0, rows);
    }

    /** Takes note of means that were written directly. */
    void update(int from, int to) {
        VectorMath.exp(-1, means, zeroProbabilities, from, to);
        for (int i = from * WIDTH; i < to * WIDTH; i += WIDTH) {
            fromArray(SPECIES, zeroProbabilities, i)
                    .blend(Double.NaN, fromArray(SPECIES, means, i).compare(GT, largest))
                    .intoArray(zeroProbabilities, i);
        }
    }

    /** Writes one row's Poisson distribution, until what is left is at most {@code cut}. */
    void distribution(int row, double cut, ConvolutionFilter filter) {
        double[] out = filter.values;
        DoubleVector mean = fromArray(SPECIES, means, row * WIDTH);
        DoubleVector term = fromArray(SPECIES, zeroProbabilities, row * WIDTH);
        DoubleVector room = mean.neg().mul(cut);
        int j = 0;
        do {
            int at = (ConvolutionFilter.FIRST + j) * WIDTH;
            term.intoArray(out, at);
            term = term.mul(mean.mul(RECIPROCALS[j + 1]));
            term.intoArray(out, at + WIDTH);
            term = term.mul(mean.mul(RECIPROCALS[j + 2]));
            term.intoArray(out, at + 2 * WIDTH);
            term = term.mul(mean.mul(RECIPROCALS[j + 3]));
            term.intoArray(out, at + 3 * WIDTH);
            term = term.mul(mean.mul(RECIPROCALS[j + 4]));
            j += 4;
            // Past the mean, the terms from j on are at most a geometric series: Pr(j) j / (j − mean).
        } while (term.mul((double) j).compare(GT, room.add(cut * j)).anyTrue());
        filter.end(j);
    }
}
