package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.Lanes;

/**
 * Products with the matrix Δ(n, m) = Poisson(m | μₙ), a tile of m at a time. Within a tile that starts at m₀,
 *
 * <pre>Δ(n, m₀ + r) = Δ(n, m₀) μₙʳ m₀! / (m₀ + r)!</pre>
 *
 * so a tile is eight power sums, and its adjoint is a polynomial in μ. Δ(n, m₀) is a probability and μ is at most
 * {@link PoissonRates#LARGEST}, so nothing overflows.
 */
final class PoissonMixture implements PredictedStates {
    /** For each m, m₀! / (m + 1)!. */
    private static final double[] FALLING = new double[Band.MOST_STATES];

    static {
        Arrays.setAll(FALLING, m -> (m % Band.TILE == 0 ? 1 : FALLING[m - 1]) / (m + 1));
    }

    /** μ, by n. */
    final PoissonRates rates = new PoissonRates(Band.MOST_STATES, PoissonRates.LARGEST);

    /** By n: Δ(n, m₀) for the next tile, and in a forward pass that times the weight of n. */
    private final double[] terms = Lanes.rows(Band.MOST_STATES);

    private Band weights = new Band(0);

    /** Becomes the prediction that these weights of n give, at the rates as they now stand. */
    void begin(Band weights) {
        this.weights = weights;
        for (int i = weights.from * WIDTH; i < weights.to * WIDTH; i += WIDTH) {
            fromArray(SPECIES, weights.values, i)
                    .mul(fromArray(SPECIES, rates.zeroProbabilities, i))
                    .intoArray(terms, i);
        }
    }

    @Override
    public void extend(Band predicted, int to, double[] tail) {
        for (; predicted.to < to; predicted.to += Band.TILE) {
            tile(predicted.to, predicted.values);
        }
        boundTail(predicted.to, tail);
    }

    private void tile(int m, double[] out) {
        DoubleVector y0 = zero(SPECIES), y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0;
        double[] terms = this.terms, means = rates.means;
        double next = FALLING[m + 7];
        for (int i = weights.from * WIDTH, end = weights.to * WIDTH; i < end; i += WIDTH) {
            DoubleVector mean = fromArray(SPECIES, means, i), square = mean.mul(mean);
            DoubleVector t0 = fromArray(SPECIES, terms, i);
            y0 = y0.add(t0);
            y1 = t0.fma(mean, y1);
            DoubleVector t2 = t0.mul(square);
            y2 = y2.add(t2);
            y3 = t2.fma(mean, y3);
            DoubleVector t4 = t2.mul(square);
            y4 = y4.add(t4);
            y5 = t4.fma(mean, y5);
            DoubleVector t6 = t4.mul(square);
            y6 = y6.add(t6);
            y7 = t6.fma(mean, y7);
            t6.mul(square.mul(next)).intoArray(terms, i);
        }
        int at = m * WIDTH;
        y0.intoArray(out, at);
        y1.mul(FALLING[m]).intoArray(out, at + WIDTH);
        y2.mul(FALLING[m + 1]).intoArray(out, at + 2 * WIDTH);
        y3.mul(FALLING[m + 2]).intoArray(out, at + 3 * WIDTH);
        y4.mul(FALLING[m + 3]).intoArray(out, at + 4 * WIDTH);
        y5.mul(FALLING[m + 4]).intoArray(out, at + 5 * WIDTH);
        y6.mul(FALLING[m + 5]).intoArray(out, at + 6 * WIDTH);
        y7.mul(FALLING[m + 6]).intoArray(out, at + 7 * WIDTH);
    }

    /** Past its mean, a row's terms from m on are at most a geometric series: Δ(n, m) m / (m − μ). */
    private void boundTail(int from, double[] tail) {
        DoubleVector sum = zero(SPECIES), m = broadcast(SPECIES, (double) from);
        for (int i = weights.from * WIDTH, end = weights.to * WIDTH; i < end; i += WIDTH) {
            DoubleVector room = m.sub(fromArray(SPECIES, rates.means, i));
            DoubleVector series = fromArray(SPECIES, terms, i).mul(m).div(room);
            sum = sum.add(series.blend(fromArray(SPECIES, weights.values, i), room.lt(1.0)));
        }
        sum.intoArray(tail, 0);
    }

    /** Over some n, sets {@code behind} to Σₘ Δ(n, m) ahead(m), and {@code moments} to Σₘ m Δ(n, m) ahead(m). */
    void backward(Band ahead, int from, int to, Band behind, Band moments) {
        behind.fill(from, to, 0);
        moments.fill(from, to, 0);
        System.arraycopy(rates.zeroProbabilities, from * WIDTH, terms, from * WIDTH, (to - from) * WIDTH);
        ahead.pad(Band.endOfTile(ahead.to));
        for (int m = 0; m < ahead.to; m += Band.TILE) {
            tileBack(m, ahead.values, behind, moments.values);
        }
    }

    private void tileBack(int m, double[] in, Band behind, double[] moments) {
        int at = m * WIDTH;
        DoubleVector a0 = fromArray(SPECIES, in, at);
        DoubleVector a1 = fromArray(SPECIES, in, at + WIDTH).mul(FALLING[m]);
        DoubleVector a2 = fromArray(SPECIES, in, at + 2 * WIDTH).mul(FALLING[m + 1]);
        DoubleVector a3 = fromArray(SPECIES, in, at + 3 * WIDTH).mul(FALLING[m + 2]);
        DoubleVector a4 = fromArray(SPECIES, in, at + 4 * WIDTH).mul(FALLING[m + 3]);
        DoubleVector a5 = fromArray(SPECIES, in, at + 5 * WIDTH).mul(FALLING[m + 4]);
        DoubleVector a6 = fromArray(SPECIES, in, at + 6 * WIDTH).mul(FALLING[m + 5]);
        DoubleVector a7 = fromArray(SPECIES, in, at + 7 * WIDTH).mul(FALLING[m + 6]);
        double[] terms = this.terms, means = rates.means, sums = behind.values;
        double next = FALLING[m + 7];
        for (int i = behind.from * WIDTH, end = behind.to * WIDTH; i < end; i += WIDTH) {
            DoubleVector mean = fromArray(SPECIES, means, i);
            DoubleVector value = a7.fma(mean, a6), slope = a7.fma(mean, value);
            value = value.fma(mean, a5);
            slope = slope.fma(mean, value);
            value = value.fma(mean, a4);
            slope = slope.fma(mean, value);
            value = value.fma(mean, a3);
            slope = slope.fma(mean, value);
            value = value.fma(mean, a2);
            slope = slope.fma(mean, value);
            value = value.fma(mean, a1);
            slope = slope.fma(mean, value);
            value = value.fma(mean, a0);
            DoubleVector term = fromArray(SPECIES, terms, i);
            value.fma(term, fromArray(SPECIES, sums, i)).intoArray(sums, i);
            slope.fma(mean, value.mul((double) m))
                    .fma(term, fromArray(SPECIES, moments, i))
                    .intoArray(moments, i);
            DoubleVector square = mean.mul(mean), fourth = square.mul(square);
            term.mul(fourth).mul(fourth.mul(next)).intoArray(terms, i);
        }
    }
}
