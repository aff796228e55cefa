package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.BlockRates;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/** Linearises the equations of a {@link SaddlePoint} and solves them, by one sweep back and one forward. */
final class NewtonStep {
    /** The largest squared step that ends the search, in deviations, for each deviation of the state. */
    private static final double TOLERANCE = 0.02;

    /** Keeps the score finite at a visit that misses nothing. */
    private static final double LEAST_RATIO = 1e-200;

    /** By step: the second equation's residual, which becomes the step in log z. */
    final double[] scores;

    /** By interval: the first equation's residual, which becomes each step's relative change in its excess. */
    final double[] residuals;

    /** By interval: that equation's derivative in n, and 1 / (1 + variance × precision). */
    private final double[] gains;

    private final double[] shrinkages;

    /** By lane: the last step's size over the tolerance. */
    final double[] progress = Lanes.rows(1);

    private final BlockRates rates;
    private final LatticeInitialLaw initial;
    private final double[] present;
    private final double[] excesses;
    private final double[] tilts;
    private final double[] variances;
    private final double[] precisions;
    private final double[] survivorVariances;
    private final double[] recruitVariances;

    NewtonStep(int steps, SaddlePoint saddle, BlockRates rates, LatticeInitialLaw initial) {
        this.rates = rates;
        this.initial = initial;
        present = saddle.present;
        excesses = saddle.excesses;
        tilts = saddle.tilts;
        variances = saddle.variances;
        precisions = saddle.precisions;
        survivorVariances = saddle.survivorVariances;
        recruitVariances = saddle.recruitVariances;
        scores = Lanes.rows(steps);
        residuals = Lanes.rows(steps);
        gains = Lanes.rows(steps);
        shrinkages = Lanes.rows(steps);
    }

    /** Finds the step without taking it, and sets the saddle point's variances and precisions. */
    void solve(CountBlock block) {
        int last = block.steps - 1;
        initial.tilt(present, tilts);
        rates.linearise(present, 0, last);
        for (int t = 0; t <= last; t++) {
            lineariseEmission(block, t);
        }
        for (int at = 0; at < last * WIDTH; at += WIDTH) {
            lineariseTransition(block, at);
        }
        VectorMath.log(scores, 0, block.steps);
        for (int at = (last - 1) * WIDTH; at >= 0; at -= WIDTH) {
            sweepBack(at);
        }
        sweepForward(last);
        Arrays.fill(progress, 0);
        for (int at = 0; at <= last * WIDTH; at += WIDTH) {
            measure(at);
        }
    }

    private void lineariseEmission(CountBlock block, int t) {
        int at = t * WIDTH;
        DoubleVector one = broadcast(SPECIES, 1.0);
        DoubleVector n = fromArray(SPECIES, present, at);
        DoubleVector excess = fromArray(SPECIES, excesses, at);
        DoubleVector largest = fromArray(SPECIES, block.largestCounts, at);
        DoubleVector product = one.div(fromArray(SPECIES, tilts, at));
        DoubleVector sum = zero(SPECIES);
        for (int i = block.firstVisits[t] * WIDTH, end = block.firstVisits[t + 1] * WIDTH; i < end; i += WIDTH) {
            DoubleVector count = fromArray(SPECIES, block.counts, i);
            DoubleVector odds = count.div(largest.sub(count).add(excess));
            product = product.mul(odds.add(one).mul(fromArray(SPECIES, rates.detection.failure, i)));
            sum = sum.add(odds);
        }
        product.add(LEAST_RATIO).intoArray(scores, at);
        sum.div(n).intoArray(precisions, at);
    }

    private void lineariseTransition(CountBlock block, int at) {
        DoubleVector n = fromArray(SPECIES, present, at);
        DoubleVector tilt = fromArray(SPECIES, tilts, at + WIDTH);
        DoubleVector lives = fromArray(SPECIES, rates.survival.success, at).mul(tilt);
        DoubleVector dies = fromArray(SPECIES, rates.survival.failure, at);
        DoubleVector total = lives.add(dies);
        DoubleVector scale = broadcast(SPECIES, 1.0).div(total);
        DoubleVector survival = lives.mul(scale);
        DoubleVector survivors = n.mul(survival);
        DoubleVector recruits = fromArray(SPECIES, rates.recruitment, at).mul(tilt);
        fromArray(SPECIES, scores, at).mul(total).intoArray(scores, at);
        survivors.mul(dies.mul(scale)).intoArray(survivorVariances, at);
        recruits.intoArray(recruitVariances, at);
        fromArray(SPECIES, rates.slopes, at).fma(tilt, survival).intoArray(gains, at);
        survivors
                .add(recruits)
                .sub(fromArray(SPECIES, present, at + WIDTH))
                .sub(fromArray(SPECIES, block.removals, at + WIDTH))
                .intoArray(residuals, at);
    }

    /** Makes the step in log zₜ a linear function of the step in nₜ: score − precision × step. */
    private void sweepBack(int at) {
        DoubleVector one = broadcast(SPECIES, 1.0);
        DoubleVector ahead = fromArray(SPECIES, precisions, at + WIDTH);
        DoubleVector variance = fromArray(SPECIES, survivorVariances, at).add(fromArray(SPECIES, recruitVariances, at));
        DoubleVector shrinkage = one.div(variance.fma(ahead, one));
        DoubleVector gain = fromArray(SPECIES, gains, at);
        DoubleVector surprise = fromArray(SPECIES, tilts, at + WIDTH).sub(one);
        DoubleVector own = fromArray(SPECIES, precisions, at)
                .sub(fromArray(SPECIES, rates.curvatures, at).mul(surprise));
        DoubleVector pull = fromArray(SPECIES, scores, at + WIDTH).sub(ahead.mul(fromArray(SPECIES, residuals, at)));
        shrinkage.intoArray(shrinkages, at);
        gain.mul(gain).mul(ahead).fma(shrinkage, own.blend(0.0, own.lt(0.0))).intoArray(precisions, at);
        fromArray(SPECIES, rates.slopes, at)
                .fma(surprise, fromArray(SPECIES, scores, at))
                .add(gain.mul(shrinkage).mul(pull))
                .intoArray(scores, at);
    }

    /** Leaves each step in n in place of the residual, and each step in log z in place of the score. */
    private void sweepForward(int last) {
        DoubleVector one = broadcast(SPECIES, 1.0);
        DoubleVector first = fromArray(SPECIES, present, 0).add(fromArray(SPECIES, initial.removed, 0));
        DoubleVector prior = first.mul(first.fma(fromArray(SPECIES, initial.dispersions, 0), one));
        DoubleVector variance = prior.div(prior.fma(fromArray(SPECIES, precisions, 0), one));
        DoubleVector change = fromArray(SPECIES, scores, 0).mul(variance);
        zero(SPECIES).intoArray(scores, 0);
        for (int at = 0; at < last * WIDTH; at += WIDTH) {
            DoubleVector residual = fromArray(SPECIES, residuals, at);
            change.intoArray(residuals, at);
            variance.intoArray(variances, at);
            DoubleVector noise =
                    fromArray(SPECIES, survivorVariances, at).add(fromArray(SPECIES, recruitVariances, at));
            DoubleVector shrinkage = fromArray(SPECIES, shrinkages, at);
            DoubleVector gain = fromArray(SPECIES, gains, at);
            DoubleVector score = fromArray(SPECIES, scores, at + WIDTH);
            change = gain.fma(change, noise.fma(score, residual)).mul(shrinkage);
            variance = gain.mul(gain).mul(shrinkage).fma(variance, noise).mul(shrinkage);
            score.sub(fromArray(SPECIES, precisions, at + WIDTH).mul(change)).intoArray(scores, at + WIDTH);
        }
        change.intoArray(residuals, last * WIDTH);
        variance.intoArray(variances, last * WIDTH);
    }

    /**
     * Updates the progress, and makes the step in n relative to the excess. A small mean can hide a large rise in its
     * logarithm, so that counts too.
     */
    private void measure(int at) {
        DoubleVector excess = fromArray(SPECIES, excesses, at);
        DoubleVector change = fromArray(SPECIES, residuals, at);
        DoubleVector relative = change.div(excess);
        DoubleVector turn = fromArray(SPECIES, scores, at);
        int before = Math.max(0, at - WIDTH);
        DoubleVector noise = at == 0
                ? zero(SPECIES)
                : fromArray(SPECIES, survivorVariances, before).add(fromArray(SPECIES, recruitVariances, before));
        DoubleVector size = change.mul(change)
                .div(excess.add(SaddlePoint.SMALL))
                .add(relative.mul(relative).mul(SaddlePoint.SMALL).blend(0.0, relative.lt(0.0)))
                .add(noise.add(SaddlePoint.SMALL).mul(turn).mul(turn));
        size.div(fromArray(SPECIES, variances, at).add(4.0).sqrt().mul(TOLERANCE))
                .max(fromArray(SPECIES, progress, 0))
                .intoArray(progress, 0);
        relative.intoArray(residuals, at);
    }
}
