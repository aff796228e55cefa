package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/**
 * Finds where each chain's hidden path lies given its data, to a fraction of a deviation.
 *
 * <p>The unknowns are the numbers present, nₜ = Nₜ − removalsₜ, and a tilt zₜ of the distribution that Nₜ is drawn from.
 * With u = 1 − ω + ω zₜ₊₁, they solve
 *
 * <pre>
 * Nₜ₊₁ = nₜ ω zₜ₊₁ / u + r(nₜ) zₜ₊₁        log zₜ = Σ log((1 − p) nₜ / (nₜ − y)) + log u + r′(nₜ) (zₜ₊₁ − 1)
 * </pre>
 *
 * where the sum is over the visits. Rates of 0 and 1 are not singular in this form. A Newton step is a Kalman smoother,
 * which also gives the variances. The unknowns that must be positive take their steps as factors.
 */
final class SaddlePoint {
    private static final int MOST_ITERATIONS = 30;

    /** The largest squared step that ends the search, in deviations, for each deviation of the state. */
    private static final double TOLERANCE = 0.02;

    /** A mean far below 1 can hide a large step in its logarithm, so steps are judged as if it were this much more. */
    private static final double SMALL = 0.05;

    /** Keeps the score finite at a visit that misses nothing. */
    private static final double LEAST_RATIO = 1e-200;

    private static final double LEAST_EXCESS = 1e-9;

    /** By step: n, and how far it is above the largest count. */
    final double[] present;

    final double[] excesses;
    final double[] tilts;

    /** By step: the variance of n given all the data, and the precision that the data from there on give it. */
    final double[] variances;

    final double[] precisions;

    /** By interval: the tilted variances of the survivors and the recruits. */
    final double[] survivorVariances;

    final double[] recruitVariances;

    private final LaneRates rates;
    private final LatticeInitialLaw initial;

    /** By step: the second equation's residual, and then its sum with those that follow. */
    private final double[] scores;

    /** By interval: the first equation's residual, its derivative in n, and 1 / (1 + variance × precision). */
    private final double[] residuals;

    private final double[] gains;
    private final double[] shrinkages;

    /** By lane: the last step's size over the tolerance. */
    private final double[] progress = Lanes.rows(1);

    SaddlePoint(int steps, LaneRates rates, LatticeInitialLaw initial) {
        this.rates = rates;
        this.initial = initial;
        present = Lanes.rows(steps);
        excesses = Lanes.rows(steps);
        tilts = Lanes.rows(steps);
        variances = Lanes.rows(steps);
        precisions = Lanes.rows(steps);
        survivorVariances = Lanes.rows(steps);
        recruitVariances = Lanes.rows(steps);
        scores = Lanes.rows(steps);
        residuals = Lanes.rows(steps);
        gains = Lanes.rows(steps);
        shrinkages = Lanes.rows(steps);
    }

    /** Searches until the live lanes have converged, and clears those that do not. */
    void find(CountBlock block, boolean[] live) {
        for (int t = 0; t < block.steps; t++) {
            predict(block, t);
            guess(block, t);
        }
        boolean moving = true;
        for (int iteration = 0; moving && iteration < MOST_ITERATIONS; iteration++) {
            step(block);
            moving = false;
            for (int lane = 0; lane < WIDTH; lane++) {
                moving |= live[lane] && progress[lane] > 1;
            }
        }
        initial.tilt(present, tilts);
        for (int lane = 0; lane < WIDTH; lane++) {
            live[lane] &= progress[lane] <= 1;
        }
    }

    private void predict(CountBlock block, int t) {
        if (t == 0) {
            System.arraycopy(initial.means, 0, present, 0, WIDTH);
            return;
        }
        int before = (t - 1) * WIDTH;
        rates.linearise(present, t - 1, t);
        fromArray(SPECIES, present, before)
                .fma(fromArray(SPECIES, rates.survival.success, before), fromArray(SPECIES, rates.recruitment, before))
                .intoArray(present, t * WIDTH);
    }

    /** Pools a prediction with the counts. For a Poisson prediction and one visit, that is the exact mean. */
    private void guess(CountBlock block, int t) {
        DoubleVector one = broadcast(SPECIES, 1.0), miss = one, counted = zero(SPECIES), effort = counted;
        for (int i = block.firstVisits[t] * WIDTH, end = block.firstVisits[t + 1] * WIDTH; i < end; i += WIDTH) {
            counted = counted.add(fromArray(SPECIES, block.counts, i));
            effort = effort.add(fromArray(SPECIES, rates.detection.success, i));
            DoubleVector failure = fromArray(SPECIES, rates.detection.failure, i);
            miss = miss.blend(failure, failure.lt(miss));
        }
        int at = t * WIDTH;
        DoubleVector predicted = fromArray(SPECIES, present, at).sub(fromArray(SPECIES, block.removals, at));
        DoubleVector dispersion = fromArray(SPECIES, initial.dispersions, 0).mul(t == 0 ? 1.0 : 0.0);
        DoubleVector weight = miss.div(predicted.abs().fma(dispersion, one));
        DoubleVector largest = fromArray(SPECIES, block.largestCounts, at);
        DoubleVector excess = predicted
                .fma(weight, counted)
                .div(weight.add(effort))
                .sub(largest)
                .max(largest.mul(miss).sqrt().fma(0.5, 0.01));
        excess.intoArray(excesses, at);
        excess.add(largest).intoArray(present, at);
        one.intoArray(tilts, at);
    }

    private void step(CountBlock block) {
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
        move(excesses, residuals, block.steps);
        move(tilts, scores, block.steps);
        for (int at = 0; at <= last * WIDTH; at += WIDTH) {
            DoubleVector excess = fromArray(SPECIES, excesses, at).add(LEAST_EXCESS);
            excess.intoArray(excesses, at);
            excess.add(fromArray(SPECIES, block.largestCounts, at)).intoArray(present, at);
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

    /** Updates the progress, and makes the step in n relative to the excess. */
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
                .div(excess.add(SMALL))
                .add(relative.mul(relative).mul(SMALL).blend(0.0, relative.lt(0.0)))
                .add(noise.add(SMALL).mul(turn).mul(turn));
        size.div(fromArray(SPECIES, variances, at).add(4.0).sqrt().mul(TOLERANCE))
                .max(fromArray(SPECIES, progress, 0))
                .intoArray(progress, 0);
        relative.intoArray(residuals, at);
    }

    /** Multiplies by 1 + x for a rise, and by about eˣ for a fall. */
    private static void move(double[] values, double[] steps, int rows) {
        DoubleVector one = broadcast(SPECIES, 1.0);
        for (int at = 0; at < rows * WIDTH; at += WIDTH) {
            DoubleVector x = fromArray(SPECIES, steps, at);
            DoubleVector factor = x.add(one).blend(one.div(x.fma(0.5, -1.0).fma(x, one)), x.lt(0.0));
            fromArray(SPECIES, values, at).mul(factor).intoArray(values, at);
        }
    }
}
