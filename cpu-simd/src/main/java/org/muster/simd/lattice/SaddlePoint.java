package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.BlockRates;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;

/**
 * Finds where each chain's hidden path lies given its data, to a fraction of a deviation.
 *
 * <p>The unknowns are the numbers present, nₜ = Nₜ − removalsₜ, and a tilt zₜ of the distribution that Nₜ is drawn
 * from. With u = 1 − ω + ω zₜ₊₁, they solve
 *
 * <pre>
 * Nₜ₊₁ = nₜ ω zₜ₊₁ / u + r(nₜ) zₜ₊₁        log zₜ = Σ log((1 − p) nₜ / (nₜ − y)) + log u + r′(nₜ) (zₜ₊₁ − 1)
 * </pre>
 *
 * where the sum is over the visits. Rates of 0 and 1 are not singular in this form. A {@link NewtonStep} is a Kalman
 * smoother, which also gives the variances. The unknowns that must be positive take their steps as factors.
 */
final class SaddlePoint {
    /** A mean far below this is found only to be small, and not in proportion. */
    static final double SMALL = 0.05;

    private static final int MOST_ITERATIONS = 30;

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

    private final BlockRates rates;
    private final LatticeInitialLaw initial;

    private final NewtonStep newton;

    SaddlePoint(int steps, BlockRates rates, LatticeInitialLaw initial) {
        this.rates = rates;
        this.initial = initial;
        present = Lanes.rows(steps);
        excesses = Lanes.rows(steps);
        tilts = Lanes.rows(steps);
        variances = Lanes.rows(steps);
        precisions = Lanes.rows(steps);
        survivorVariances = Lanes.rows(steps);
        recruitVariances = Lanes.rows(steps);
        newton = new NewtonStep(steps, this, rates, initial);
    }

    /** Searches until the live lanes have converged, and clears those that do not. */
    void find(CountBlock block, boolean[] live) {
        for (int t = 0; t < block.steps; t++) {
            predict(t);
            guess(block, t);
        }
        boolean moving = true;
        for (int iteration = 0; moving && iteration < MOST_ITERATIONS; iteration++) {
            step(block);
            moving = false;
            for (int lane = 0; lane < WIDTH; lane++) {
                moving |= live[lane] && newton.progress[lane] > 1;
            }
        }
        initial.tilt(present, tilts);
        for (int lane = 0; lane < WIDTH; lane++) {
            live[lane] &= newton.progress[lane] <= 1;
        }
    }

    private void predict(int t) {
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
        newton.solve(block);
        move(excesses, newton.residuals, block.steps);
        move(tilts, newton.scores, block.steps);
        for (int at = 0; at < block.steps * WIDTH; at += WIDTH) {
            DoubleVector excess = fromArray(SPECIES, excesses, at).add(LEAST_EXCESS);
            excess.intoArray(excesses, at);
            excess.add(fromArray(SPECIES, block.largestCounts, at)).intoArray(present, at);
        }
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
