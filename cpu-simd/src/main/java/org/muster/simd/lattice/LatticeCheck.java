package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.muster.hmm.internal.count.CountChains;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;

/** Judges a finished sum by the distributions that its backward pass found. */
final class LatticeCheck {
    /** The share of the likelihood that the windows may drop, for each step. */
    private static final double TOLERANCE = 1e-12;

    /**
     * A log-concave tail beyond a negligible edge, m points from the centre, holds at most about m / 20 times as much
     * as the edge.
     */
    private static final double TAIL_FOR_EACH_POINT = 0.05;

    /**
     * The odd and even points differ by the aliasing at twice the stride. That is about the fourth root of the aliasing
     * itself, which this keeps near the tolerance.
     */
    private static final double MOST_IMBALANCE = 3e-3;

    enum Verdict {
        ACCURATE,
        TOO_NARROW,
        TOO_COARSE,
        OUT_OF_RANGE
    }

    private final Lattice lattice;
    private final LatticeInitialLaw initial;
    private final double[] errors;
    private final double[] tails = Lanes.rows(1);
    private final double[] imbalances = Lanes.rows(1);

    LatticeCheck(Lattice lattice, LatticeInitialLaw initial, double[] errors) {
        this.lattice = lattice;
        this.initial = initial;
        this.errors = errors;
    }

    /** Gathers what {@link #verdict} needs for all the lanes. */
    void measure(CountBlock block, int bound) {
        Arrays.fill(tails, 0);
        Arrays.fill(imbalances, 0);
        for (int lane = 0; lane < WIDTH; lane++) {
            lattice.present.lowEdges[lane] *= initial.lowTailFactor(block, lane);
        }
        addStateTails(block, bound == CountChains.UNBOUNDED ? Double.POSITIVE_INFINITY : bound);
        addImbalances(lattice.present, block.steps);
        if (lattice.hasSurvivors()) {
            addTails(lattice.survivors, block.steps - 1);
            addTails(lattice.deaths, block.steps - 1);
            addTails(lattice.recruits, block.steps - 1);
            addImbalances(lattice.survivors, block.steps - 1);
        }
    }

    Verdict verdict(CountBlock block, int lane) {
        boolean inRange = Double.isFinite(tails[lane]) && Double.isFinite(imbalances[lane]);
        for (int i = lane; i < (block.steps - 1) * WIDTH; i += WIDTH) {
            inRange &= errors[i] <= TOLERANCE;
        }
        if (!inRange) {
            return Verdict.OUT_OF_RANGE;
        }
        if (tails[lane] > TOLERANCE * block.steps) {
            return Verdict.TOO_NARROW;
        }
        return lattice.strides[lane] > 1 && imbalances[lane] > MOST_IMBALANCE ? Verdict.TOO_COARSE : Verdict.ACCURATE;
    }

    /**
     * Nothing lies below the floor or above the bound. But a removal and a bound cut sharply, which needs every state.
     */
    private void addStateTails(CountBlock block, double bound) {
        LatticeVariable present = lattice.present;
        DoubleVector stride = fromArray(SPECIES, lattice.strides, 0);
        DoubleVector sum = fromArray(SPECIES, tails, 0);
        for (int t = 0, at = 0; t < block.steps; t++, at += WIDTH) {
            DoubleVector removed = fromArray(SPECIES, block.removals, at);
            VectorMask<Double> atFloor = fromArray(SPECIES, lattice.least, at)
                    .sub(stride)
                    .lt(fromArray(SPECIES, block.largestCounts, at))
                    .and(stride.eq(1.0).or(removed.eq(0.0)));
            VectorMask<Double> atBound = fromArray(SPECIES, lattice.greatest, at)
                    .add(removed)
                    .eq(bound)
                    .and(stride.eq(1.0));
            sum = sum.add(fromArray(SPECIES, present.lowEdges, at)
                    .blend(0.0, atFloor)
                    .mul(tail(present.below[t]))
                    .add(fromArray(SPECIES, present.highEdges, at)
                            .blend(0.0, atBound)
                            .mul(tail(present.above[t])))
                    .div(fromArray(SPECIES, present.totals, at)));
        }
        sum.intoArray(tails, 0);
    }

    private void addTails(LatticeVariable variable, int rows) {
        DoubleVector stride = fromArray(SPECIES, lattice.strides, 0);
        DoubleVector sum = fromArray(SPECIES, tails, 0);
        for (int t = 0, at = 0; t < rows; t++, at += WIDTH) {
            VectorMask<Double> atFloor =
                    fromArray(SPECIES, variable.centres, at).lt(stride.mul(variable.below[t] + 1.0));
            sum = sum.add(fromArray(SPECIES, variable.lowEdges, at)
                    .blend(0.0, atFloor)
                    .mul(tail(variable.below[t]))
                    .add(fromArray(SPECIES, variable.highEdges, at).mul(tail(variable.above[t])))
                    .div(fromArray(SPECIES, lattice.survivors.totals, at)));
        }
        sum.intoArray(tails, 0);
    }

    private static double tail(int points) {
        return TAIL_FOR_EACH_POINT * (points + 1);
    }

    /** A sum that has overflowed leaves NaN here. */
    private void addImbalances(LatticeVariable variable, int rows) {
        DoubleVector most = fromArray(SPECIES, imbalances, 0);
        for (int at = 0; at < rows * WIDTH; at += WIDTH) {
            DoubleVector total = fromArray(SPECIES, variable.totals, at);
            most = most.max(
                    fromArray(SPECIES, variable.imbalances, at).abs().div(total).add(total.mul(0.0)));
        }
        most.intoArray(imbalances, 0);
    }
}
