package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/** Rows of Poisson means, and the distributions that they give. */
final class PoissonRates {
    /** Above this mean, Pr(0) is too near underflow to start a recurrence from. */
    private static final double LARGE = 600;

    private static final int STRIDE = 4;

    final double[] means;
    private final double[] zeroProbabilities;
    private final StateTables states;

    PoissonRates(int rows, StateTables states) {
        this.means = Lanes.rows(rows);
        this.zeroProbabilities = Lanes.rows(rows);
        this.states = states;
    }

    /** Takes the means from their logarithms. */
    void setLogs(double[] logs, int rows) {
        VectorMath.exp(1, logs, means, 0, rows);
        update(0, rows);
    }

    /** Takes note of means that were written directly. */
    void update(int from, int to) {
        VectorMath.exp(-1, means, zeroProbabilities, from, to);
    }

    /** Writes one row's Poisson distribution, as far as the bound or until what is left is at most {@code cut}. */
    void distribution(int row, double cut, ConvolutionFilter filter) {
        DoubleVector mean = fromArray(SPECIES, means, row * WIDTH);
        if (!mean.lt(LARGE).allTrue()) {
            fromLogarithms(row, cut, filter);
            return;
        }
        double[] out = filter.values;
        double[] reciprocals = states.reciprocals;
        DoubleVector term = fromArray(SPECIES, zeroProbabilities, row * WIDTH);
        DoubleVector room = mean.neg().mul(cut);
        int j = 0;
        do {
            int at = (ConvolutionFilter.FIRST + j) * WIDTH;
            term.intoArray(out, at);
            term = term.mul(mean.mul(reciprocals[j + 1]));
            term.intoArray(out, at + WIDTH);
            term = term.mul(mean.mul(reciprocals[j + 2]));
            term.intoArray(out, at + 2 * WIDTH);
            term = term.mul(mean.mul(reciprocals[j + 3]));
            term.intoArray(out, at + 3 * WIDTH);
            term = term.mul(mean.mul(reciprocals[j + 4]));
            j += STRIDE;
            // Past the mean, the terms from j on are at most a geometric series: Pr(j) j / (j − mean).
        } while (j < states.count
                && !term.mul((double) j)
                        .compare(VectorOperators.LE, room.add(cut * j))
                        .allTrue());
        end(filter, Math.min(j, states.count));
    }

    private void fromLogarithms(int row, double cut, ConvolutionFilter filter) {
        double[] out = filter.values;
        double largest = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            largest = Math.max(largest, means[row * WIDTH + lane]);
            out[ConvolutionFilter.FIRST * WIDTH + lane] = Math.log(means[row * WIDTH + lane]);
        }
        // Bernstein's inequality: Pr(X ≥ mean + x/3 + √(x²/9 + 2 x mean)) ≤ e⁻ˣ.
        double x = -Math.log(Math.min(cut, 1));
        double enough = largest + x / 3 + Math.sqrt(x * x / 9 + 2 * x * largest) + 1;
        int length = enough < states.count ? (int) enough : states.count;
        DoubleVector logMean =
                fromArray(SPECIES, out, ConvolutionFilter.FIRST * WIDTH).max(-Double.MAX_VALUE);
        DoubleVector mean = fromArray(SPECIES, means, row * WIDTH);
        for (int j = 0; j < length; j++) {
            logMean.mul((double) j)
                    .sub(mean)
                    .sub(states.factorials.of(j))
                    .intoArray(out, (ConvolutionFilter.FIRST + j) * WIDTH);
        }
        VectorMath.exp(1, out, out, ConvolutionFilter.FIRST, ConvolutionFilter.FIRST + length);
        end(filter, length);
    }

    /** Spoils a distribution that the states held cannot contain, so that no result relies on it. */
    private void end(ConvolutionFilter filter, int length) {
        filter.end(length);
        if (length == states.count && !states.reachBound) {
            Arrays.fill(
                    filter.values,
                    ConvolutionFilter.FIRST * WIDTH,
                    (ConvolutionFilter.FIRST + length) * WIDTH,
                    Double.NaN);
        }
    }
}
