package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.LE;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorTrigonometry;
import org.muster.simd.lattice.table.ComplexTable;
import org.muster.simd.lattice.table.LaneTable;

/**
 * One interval's characteristic function, at the angles θ = 2πk / period where it is not negligible.
 *
 * <p>From n individuals the tilted transition has the characteristic function f(θ)ⁿ exp(arrivals (e^iθ − 1)), where
 * f(θ) = (1 − ω + ω e^iθ) exp(births (e^iθ − 1)). Its modulus is at most exp(−variance (1 − cos θ)). The inverse
 * transform confuses states that are a period apart, so the period spans both windows and the transition's tail.
 */
final class FourierNodes {
    /** Both the tail and the nodes that are left out are below exp(−this). */
    private static final double NEGLIGIBLE = 31;

    /** f to the power of the stride, and e^−iθ to that power. */
    final ComplexTable sourceRatios = new ComplexTable();

    final ComplexTable targetRatios = new ComplexTable();

    /** Each node's term in the probability of moving from the lowest point to the next step's lowest. */
    final ComplexTable terms = new ComplexTable();

    /** sin θ and 1 − cos θ. */
    final LaneTable sines = new LaneTable();

    final LaneTable versines = new LaneTable();

    /** By lane. */
    final double[] periods = Lanes.rows(1);

    final double[] counts = Lanes.rows(1);

    private final Lattice lattice;

    FourierNodes(Lattice lattice) {
        this.lattice = lattice;
    }

    /** Returns an odd period for the interval and lane at index i, given the ranges of n and of the next state. */
    static double period(Lattice lattice, int i, double least, double greatest, double nextLeast, double nextGreatest) {
        double gain = lattice.tilted.success[i] + lattice.births[i];
        double arrivals = lattice.arrivals[i];
        double span = Math.max(gain * greatest + arrivals - nextLeast, nextGreatest - gain * least - arrivals);
        double tail = Math.sqrt(2 * NEGLIGIBLE * variance(lattice, i, greatest)) + NEGLIGIBLE / 3;
        return 2 * Math.ceil((span + tail) / 2) + 1;
    }

    /** Returns how many nodes there are from 0 up, given the least n. The rest are their conjugates. */
    static double count(Lattice lattice, int i, double least, double period) {
        double square = Math.min(1, NEGLIGIBLE / (2 * variance(lattice, i, least)));
        double arcsineBound = Math.sqrt(square) * (1 + (Math.PI / 2 - 1) * square);
        return Math.min((period + 1) / 2, Math.floor(period * arcsineBound / Math.PI) + 1);
    }

    private static double variance(Lattice lattice, int i, double n) {
        return n * (lattice.tilted.success[i] * lattice.tilted.failure[i] + lattice.births[i]) + lattice.arrivals[i];
    }

    /** Tabulates an interval, for the live lanes. The scratch is overwritten. */
    void tabulate(CountBlock block, int t, ComplexTable scratch) {
        int nodes = ComplexTable.GROUP * Math.ceilDiv(choose(block, t), ComplexTable.GROUP);
        sourceRatios.resize(nodes);
        targetRatios.resize(nodes);
        terms.resize(nodes);
        scratch.resize(nodes);
        sines.resizeLike(terms.real);
        versines.resizeLike(terms.real);
        setAngles(targetRatios.imaginary);
        int rows = sines.end() / WIDTH;
        VectorTrigonometry.sineAndVersine(
                targetRatios.imaginary.values, sines.values, versines.values, LaneTable.TILE, rows);
        setSurvival(t * WIDTH, scratch);
        VectorTrigonometry.angle(
                scratch.real.values, scratch.imaginary.values, sourceRatios.imaginary.values, LaneTable.TILE, rows);
        sourceRatios.real.log();
        setLogarithmOfF(t * WIDTH);
        setExponents(block, t);
        sourceRatios.exp(scratch.real);
        targetRatios.exp(scratch.real);
        terms.exp(scratch.real);
        weigh();
    }

    private int choose(CountBlock block, int t) {
        double most = 1;
        for (int lane = 0, i = t * WIDTH; lane < WIDTH; lane++, i++) {
            double removed = block.removals[i + WIDTH];
            double next = lattice.least[i + WIDTH] + removed;
            periods[lane] = period(
                    lattice, i, lattice.least[i], lattice.greatest[i], next, lattice.greatest[i + WIDTH] + removed);
            counts[lane] = lattice.live[lane] ? count(lattice, i, lattice.least[i], periods[lane]) : 1;
            most = Math.max(most, counts[lane]);
        }
        return (int) most;
    }

    /** Writes θ in turns, and 0 past a lane's last node. */
    private void setAngles(LaneTable angles) {
        DoubleVector period = fromArray(SPECIES, periods, 0);
        DoubleVector count = fromArray(SPECIES, counts, 0);
        DoubleVector k = zero(SPECIES);
        for (int i = LaneTable.START, end = angles.end(); i < end; i += WIDTH) {
            zero(SPECIES).blend(k.div(period), k.lt(count)).intoArray(angles.values, i);
            k = k.add(1.0);
        }
    }

    /**
     * Writes 1 − w + w e^iθ for the lesser w of ω and 1 − ω, which keeps it right of the origin. Leaves its squared
     * modulus in the source ratios, and what rounding took from that one's logarithm in the terms.
     */
    private void setSurvival(int at, ComplexTable points) {
        DoubleVector one = broadcast(SPECIES, 1.0);
        DoubleVector lives = fromArray(SPECIES, lattice.tilted.success, at);
        DoubleVector dies = fromArray(SPECIES, lattice.tilted.failure, at);
        DoubleVector lesser = lives.min(dies);
        DoubleVector spread = lives.mul(dies).mul(-2.0);
        for (int i = LaneTable.START, end = sines.end(); i < end; i += WIDTH) {
            DoubleVector versine = fromArray(SPECIES, versines.values, i);
            one.sub(lesser.mul(versine)).intoArray(points.real.values, i);
            lesser.mul(fromArray(SPECIES, sines.values, i)).intoArray(points.imaginary.values, i);
            DoubleVector loss = spread.mul(versine);
            DoubleVector square = loss.add(one);
            square.intoArray(sourceRatios.real.values, i);
            loss.sub(square.sub(one)).div(square).intoArray(terms.real.values, i);
        }
    }

    private void setLogarithmOfF(int at) {
        double[] logs = sourceRatios.real.values;
        double[] turns = sourceRatios.imaginary.values;
        VectorMask<Double> mirrored =
                fromArray(SPECIES, lattice.tilted.failure, at).lt(fromArray(SPECIES, lattice.tilted.success, at));
        DoubleVector births = fromArray(SPECIES, lattice.births, at);
        for (int i = LaneTable.START, end = sines.end(); i < end; i += WIDTH) {
            fromArray(SPECIES, logs, i)
                    .add(fromArray(SPECIES, terms.real.values, i))
                    .mul(0.5)
                    .sub(births.mul(fromArray(SPECIES, versines.values, i)))
                    .intoArray(logs, i);
            DoubleVector turn = fromArray(SPECIES, turns, i);
            births.mul(1 / Math.TAU)
                    .fma(
                            fromArray(SPECIES, sines.values, i),
                            turn.blend(
                                    fromArray(SPECIES, targetRatios.imaginary.values, i)
                                            .sub(turn),
                                    mirrored))
                    .intoArray(turns, i);
        }
    }

    /** Turns log f and θ into the logarithms of the three tables. */
    private void setExponents(CountBlock block, int t) {
        LatticeVariable present = lattice.present;
        DoubleVector stride = fromArray(SPECIES, lattice.strides, 0);
        DoubleVector source = fromArray(SPECIES, present.centres, t * WIDTH).sub(stride.mul(present.below[t]));
        DoubleVector target = fromArray(SPECIES, present.centres, (t + 1) * WIDTH)
                .add(fromArray(SPECIES, block.removals, (t + 1) * WIDTH))
                .sub(stride.mul(present.below[t + 1]));
        DoubleVector arrivals = fromArray(SPECIES, lattice.arrivals, t * WIDTH);
        for (int i = LaneTable.START, end = sines.end(); i < end; i += WIDTH) {
            DoubleVector log = fromArray(SPECIES, sourceRatios.real.values, i);
            DoubleVector turn = fromArray(SPECIES, sourceRatios.imaginary.values, i);
            DoubleVector back =
                    fromArray(SPECIES, targetRatios.imaginary.values, i).neg();
            source.mul(log)
                    .sub(arrivals.mul(fromArray(SPECIES, versines.values, i)))
                    .intoArray(terms.real.values, i);
            source.fma(turn, target.fma(back, arrivals.mul(1 / Math.TAU).mul(fromArray(SPECIES, sines.values, i))))
                    .intoArray(terms.imaginary.values, i);
            log.mul(stride).intoArray(sourceRatios.real.values, i);
            turn.mul(stride).intoArray(sourceRatios.imaginary.values, i);
            zero(SPECIES).intoArray(targetRatios.real.values, i);
            back.mul(stride).intoArray(targetRatios.imaginary.values, i);
        }
    }

    private void weigh() {
        DoubleVector single = broadcast(SPECIES, 1.0).div(fromArray(SPECIES, periods, 0));
        DoubleVector count = fromArray(SPECIES, counts, 0);
        for (int i = LaneTable.START, k = 0, end = sines.end(); i < end; i += WIDTH, k++) {
            DoubleVector weight = single.mul(k == 0 ? 1.0 : 2.0).blend(0.0, count.compare(LE, (double) k));
            fromArray(SPECIES, terms.real.values, i).mul(weight).intoArray(terms.real.values, i);
            fromArray(SPECIES, terms.imaginary.values, i).mul(weight).intoArray(terms.imaginary.values, i);
        }
    }
}
