package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;

/**
 * Each individual survives with probability ω: b(s) = Σₙ a(n) Binomial(s | n, ω).
 *
 * <p>With A the generating function of a, b(s) = ωˢ A⁽ˢ⁾(1 − ω) / s!, and Horner's scheme gives all those derivatives
 * in K²/2 multiply-adds with no table and no factorial. A sweep down the states finds eight of them in registers, and
 * leaves the quotient, times ω⁸, for the next. That quotient is the distribution of how many individuals are still to
 * be looked at when the eighth survivor turns up. It is a probability, so nothing overflows at any K.
 */
final class ThinningStage implements DescendantStage {
    private final Parameter survival;
    private final LaneProbabilities survives;
    private final Band quotient;
    private final double[] parentMean = Lanes.rows(1);

    ThinningStage(Parameter survival, LaneProbabilities survives, StateTables states) {
        this.survival = survival;
        this.survives = survives;
        this.quotient = new Band(states.count);
    }

    @Override
    public void prepare(int intervals) {
        survives.setLogits(survival.values, intervals);
    }

    @Override
    public void forward(int interval, Band parents, double cut, Band survivors) {
        int from = parents.from;
        parents.cover(0, parents.to);
        for (int s = 0; s < parents.to; s += Band.TILE) {
            sweep(interval, s == 0 ? parents.values : quotient.values, parents.to - s, survivors.values, s * WIDTH);
        }
        parents.from = from;
        survivors.from = 0;
        survivors.to = parents.to;
    }

    private void sweep(int interval, double[] in, int length, double[] out, int at) {
        DoubleVector q = fromArray(SPECIES, survives.failure, interval * WIDTH);
        DoubleVector w = fromArray(SPECIES, survives.success, interval * WIDTH);
        DoubleVector w2 = w.mul(w), w4 = w2.mul(w2), w8 = w4.mul(w4);
        DoubleVector d0 = zero(SPECIES), d1 = d0, d2 = d0, d3 = d0, d4 = d0, d5 = d0, d6 = d0, d7 = d0;
        double[] rest = quotient.values;
        for (int i = (length - 1) * WIDTH; i >= 0; i -= WIDTH) {
            DoubleVector a = fromArray(SPECIES, in, i);
            d7.mul(w8).intoArray(rest, i);
            d7 = d7.fma(q, d6);
            d6 = d6.fma(q, d5);
            d5 = d5.fma(q, d4);
            d4 = d4.fma(q, d3);
            d3 = d3.fma(q, d2);
            d2 = d2.fma(q, d1);
            d1 = d1.fma(q, d0);
            d0 = d0.fma(q, a);
        }
        DoubleVector w3 = w2.mul(w);
        d0.intoArray(out, at);
        d1.mul(w).intoArray(out, at + WIDTH);
        d2.mul(w2).intoArray(out, at + 2 * WIDTH);
        d3.mul(w3).intoArray(out, at + 3 * WIDTH);
        d4.mul(w4).intoArray(out, at + 4 * WIDTH);
        d5.mul(w4.mul(w)).intoArray(out, at + 5 * WIDTH);
        d6.mul(w4.mul(w2)).intoArray(out, at + 6 * WIDTH);
        d7.mul(w4.mul(w3)).intoArray(out, at + 7 * WIDTH);
    }

    @Override
    public void backward(int interval, Band parents, double cut, Band ahead, double[] survivorMeans, Band behind) {
        // A sweep reads a tile past what the one before it wrote, but those values reach none of its outputs.
        for (int s = (parents.to - 1) / Band.TILE * Band.TILE; s >= 0; s -= Band.TILE) {
            sweepBack(interval, ahead.values, s * WIDTH, behind.values, parents.to - s);
        }
        behind.from = 0;
        behind.to = parents.to;
        parents.mean(behind, parentMean, 0);
        int at = interval * WIDTH;
        fromArray(SPECIES, survivorMeans, at)
                .sub(fromArray(SPECIES, survives.success, at).mul(fromArray(SPECIES, parentMean, 0)))
                .intoArray(survival.derivatives, at);
    }

    /** The transpose of {@link #sweep}, in place. */
    private void sweepBack(int interval, double[] in, int at, double[] out, int length) {
        DoubleVector q = fromArray(SPECIES, survives.failure, interval * WIDTH);
        DoubleVector w = fromArray(SPECIES, survives.success, interval * WIDTH);
        DoubleVector w2 = w.mul(w), w3 = w2.mul(w), w4 = w2.mul(w2), w8 = w4.mul(w4);
        DoubleVector d0 = fromArray(SPECIES, in, at);
        DoubleVector d1 = fromArray(SPECIES, in, at + WIDTH).mul(w);
        DoubleVector d2 = fromArray(SPECIES, in, at + 2 * WIDTH).mul(w2);
        DoubleVector d3 = fromArray(SPECIES, in, at + 3 * WIDTH).mul(w3);
        DoubleVector d4 = fromArray(SPECIES, in, at + 4 * WIDTH).mul(w4);
        DoubleVector d5 = fromArray(SPECIES, in, at + 5 * WIDTH).mul(w4.mul(w));
        DoubleVector d6 = fromArray(SPECIES, in, at + 6 * WIDTH).mul(w4.mul(w2));
        DoubleVector d7 = fromArray(SPECIES, in, at + 7 * WIDTH).mul(w4.mul(w3));
        for (int i = 0; i < length * WIDTH; i += WIDTH) {
            DoubleVector rest = fromArray(SPECIES, out, i).mul(w8);
            d0.intoArray(out, i);
            d0 = d0.fma(q, d1);
            d1 = d1.fma(q, d2);
            d2 = d2.fma(q, d3);
            d3 = d3.fma(q, d4);
            d4 = d4.fma(q, d5);
            d5 = d5.fma(q, d6);
            d6 = d6.fma(q, d7);
            d7 = d7.fma(q, rest);
        }
    }
}
