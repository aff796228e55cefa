package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.EnumMap;
import java.util.Map;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.BlockRates;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;
import org.muster.simd.lattice.table.LaneTable;

/**
 * The forward and backward passes over a lattice.
 *
 * <p>The likelihood is the central path's probability, times the sum of all the lattice's paths relative to it, times
 * the stride for each variable. Every table is 1 at its centre and tilted to be level there, so however unlikely the
 * data are, the sums need no logarithms. The gradient is the expectation of the complete-data score.
 */
final class LatticeForwardBackward {
    /** By interval: the share of the likelihood by which the errors of its matrix's entries could change it. */
    final double[] errors;

    private final Lattice lattice;
    private final BlockRates rates;
    private final LatticeInitialLaw initial;
    private final FactorTables factors;
    private final Map<Lattice.Method, LatticeTransition> transitions = new EnumMap<>(Lattice.Method.class);
    private final LaneTable[] emissions;
    private final LaneTable[] forwards;
    private LaneTable backward = new LaneTable();
    private LaneTable ahead = new LaneTable();

    /** By step: what the forward table was divided by, and the tables' sums. */
    private final double[] divisors;

    private final double[] forwardSums;
    private final double[] backwardSums;
    private final double[] entryErrors;
    private final double[] scratch;

    LatticeForwardBackward(int steps, Lattice lattice, BlockRates rates, LatticeInitialLaw initial) {
        this.lattice = lattice;
        this.rates = rates;
        this.initial = initial;
        factors = new FactorTables(lattice, rates);
        entryErrors = Lanes.rows(steps);
        emissions = LaneTable.array(steps);
        forwards = LaneTable.array(steps);
        divisors = Lanes.rows(steps + 2);
        forwardSums = Lanes.rows(steps);
        backwardSums = Lanes.rows(steps);
        errors = Lanes.rows(steps);
        scratch = Lanes.rows(steps);
    }

    private LatticeTransition transition() {
        LatticeTransition transition = transitions.get(lattice.method);
        if (transition == null) {
            int steps = forwards.length;
            transition = switch (lattice.method) {
                case CONVOLUTION -> new ConvolutionTransition(steps, lattice, factors, entryErrors);
                case GEOMETRIC -> new GeometricTransition(steps, lattice, rates, factors, entryErrors);
                case FOURIER -> new FourierTransition(steps, lattice, rates, entryErrors);
            };
            transitions.put(lattice.method, transition);
        }
        return transition;
    }

    /** Writes the logarithm of each lane's likelihood over its central path's. */
    void forward(CountBlock block, double[] values) {
        int steps = block.steps;
        transition().prepare(block);
        initial.tabulate(lattice, factors, forwards[0]);
        for (int t = 0; t < steps; t++) {
            if (t > 0) {
                lattice.present.shape(t, forwards[t]);
                transition().forward(block, t - 1, forwards[t - 1], forwards[t]);
            }
            factors.emission(block, t, emissions[t]);
            forwards[t].multiplyAndNormalise(emissions[t], divisors, forwardSums, t);
        }
        System.arraycopy(forwardSums, (steps - 1) * WIDTH, divisors, steps * WIDTH, WIDTH);
        System.arraycopy(lattice.strides, 0, divisors, (steps + 1) * WIDTH, WIDTH);
        VectorMath.log(divisors, 0, steps + 2);
        Lanes.sum(divisors, steps + 1, values);
        int variables = lattice.hasSurvivors() ? 2 * steps - 1 : steps;
        for (int lane = 0; lane < WIDTH; lane++) {
            values[lane] += variables * divisors[(steps + 1) * WIDTH + lane];
        }
    }

    /** Summarises every variable's distribution given the data, and writes the derivatives if they are wanted. */
    void backward(CountBlock block, boolean differentiates) {
        int last = block.steps - 1;
        backward.resizeLike(forwards[last]);
        backward.fill(1);
        summarise(last);
        for (int t = last - 1; t >= 0; t--) {
            LaneTable next = backward;
            backward = ahead;
            ahead = next;
            ahead.multiplyAndNormalise(emissions[t + 1], scratch, backwardSums, t);
            backward.resizeLike(forwards[t]);
            transition().backward(block, t, forwards[t], ahead, backward, differentiates);
            summarise(t);
        }
        for (int i = 0; i < last * WIDTH; i++) {
            errors[i] = forwardSums[i] * backwardSums[i] / Math.abs(lattice.present.totals[i]) * entryErrors[i];
        }
        if (differentiates) {
            initial.differentiate(lattice, forwards[0], backward);
            for (int t = 0; t <= last; t++) {
                differentiateDetection(block, t);
            }
            for (int at = 0; lattice.hasSurvivors() && at < last * WIDTH; at += WIDTH) {
                differentiateConvolution(at);
            }
            rates.completeDerivatives(last);
        }
    }

    /** A lane's edges are those of its own range, which may be narrower than the block's window. */
    private void summarise(int t) {
        LatticeVariable present = lattice.present;
        LaneTable forward = forwards[t];
        present.summarise(t, forward, backward);
        for (int lane = 0, i = t * WIDTH; lane < WIDTH; lane++, i++) {
            double stride = lattice.strides[lane];
            present.lowEdges[i] = weight(forward, (lattice.least[i] - present.centres[i]) / stride, lane);
            present.highEdges[i] = weight(forward, (lattice.greatest[i] - present.centres[i]) / stride, lane);
        }
    }

    private double weight(LaneTable forward, double point, int lane) {
        int i = forward.at(Math.clamp((int) point, -forward.below, forward.above)) + lane;
        return forward.values[i] * backward.values[i];
    }

    private void differentiateDetection(CountBlock block, int t) {
        DoubleVector mean = fromArray(SPECIES, lattice.present.offsets, t * WIDTH)
                .fma(fromArray(SPECIES, lattice.strides, 0), fromArray(SPECIES, lattice.present.centres, t * WIDTH));
        for (int i = block.firstVisits[t] * WIDTH, end = block.firstVisits[t + 1] * WIDTH; i < end; i += WIDTH) {
            fromArray(SPECIES, block.counts, i)
                    .sub(fromArray(SPECIES, rates.detection.success, i).mul(mean))
                    .intoArray(rates.logitDetection().derivatives, i);
        }
    }

    private void differentiateConvolution(int at) {
        DoubleVector stride = fromArray(SPECIES, lattice.strides, 0);
        DoubleVector offset = fromArray(SPECIES, lattice.survivors.offsets, at);
        DoubleVector survivors = offset.fma(stride, fromArray(SPECIES, lattice.survivors.centres, at));
        DoubleVector deaths = fromArray(SPECIES, lattice.present.offsets, at)
                .sub(offset)
                .fma(stride, fromArray(SPECIES, lattice.deaths.centres, at));
        DoubleVector surplus = fromArray(SPECIES, lattice.present.offsets, at + WIDTH)
                .sub(offset)
                .fma(
                        stride,
                        fromArray(SPECIES, lattice.recruits.centres, at).sub(fromArray(SPECIES, rates.arrivals, at)));
        survivors
                .mul(fromArray(SPECIES, rates.survival.failure, at))
                .sub(deaths.mul(fromArray(SPECIES, rates.survival.success, at)))
                .intoArray(rates.logitSurvival().derivatives, at);
        surplus.intoArray(rates.logArrivals().derivatives, at);
    }
}
