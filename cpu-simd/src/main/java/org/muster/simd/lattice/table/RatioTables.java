package org.muster.simd.lattice.table;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/**
 * Tabulates a product of factorials by its ratios, outwards from 1 at the centre. A point costs one division, and a few
 * multiplications for each factorial and each state in the stride.
 */
final class RatioTables {
    /** In each point's row, the two parts of the ratio of the next point to it. */
    private final LaneTable numerators = new LaneTable();

    private final LaneTable denominators = new LaneTable();

    /** Fills a table, given the longest of the lanes' strides. */
    void tabulate(FactorialProduct f, int longest, LaneTable table) {
        if (longest == 1 && f.power == -1) {
            poisson(f, table);
            return;
        }
        numerators.resizeLike(table);
        denominators.resizeLike(table);
        numerators.fill(1);
        denominators.fill(1);
        for (int state = 1; state <= longest; state++) {
            multiplyByPower(f, state);
            for (int visit = f.from; visit < f.to; visit += WIDTH) {
                multiplyByVisit(f, state, visit);
            }
        }
        accumulate(table);
        f.clearOutside(table);
    }

    private static void poisson(FactorialProduct f, LaneTable table) {
        double[] out = table.values;
        DoubleVector one = broadcast(SPECIES, 1.0);
        DoubleVector mean = fromArray(SPECIES, f.tilts, 0);
        DoubleVector k = fromArray(SPECIES, f.centres, 0);
        DoubleVector value = one;
        one.intoArray(out, table.at(0));
        for (int i = table.at(1), end = table.end(); i < end; i += WIDTH) {
            k = k.add(one);
            value = value.mul(mean.div(k));
            value.intoArray(out, i);
        }
        // The ratio is 0 at k = 0, and stays finite below that.
        DoubleVector inverse = one.div(mean.add(1e-290));
        k = fromArray(SPECIES, f.centres, 0);
        value = one;
        for (int i = table.at(-1); i >= LaneTable.START; i -= WIDTH) {
            value = value.mul(k.mul(inverse));
            value.intoArray(out, i);
            k = k.sub(one);
        }
    }

    /** Includes the tilt and k!^power at the given state of each stride, in the lanes whose stride is that long. */
    private void multiplyByPower(FactorialProduct f, int state) {
        DoubleVector stride = fromArray(SPECIES, f.strides, 0);
        VectorMask<Double> past = stride.lt(state);
        DoubleVector tilt = fromArray(SPECIES, f.tilts, 0).blend(1.0, past);
        DoubleVector k = fromArray(SPECIES, f.centres, 0)
                .sub(stride.mul(numerators.below))
                .add(state)
                .blend(1.0, past);
        DoubleVector step = stride.blend(0.0, past);
        DoubleVector up = f.power > 0 ? k : broadcast(SPECIES, 1.0);
        DoubleVector down = f.power < 0 ? k : broadcast(SPECIES, 1.0);
        DoubleVector upStep = step.mul(f.power > 0 ? 1.0 : 0.0);
        DoubleVector downStep = step.mul(f.power < 0 ? 1.0 : 0.0);
        double[] above = numerators.values;
        double[] below = denominators.values;
        for (int i = LaneTable.START, end = numerators.at(numerators.above); i < end; i += WIDTH) {
            fromArray(SPECIES, above, i).mul(up.mul(tilt)).intoArray(above, i);
            fromArray(SPECIES, below, i).mul(down).intoArray(below, i);
            up = up.add(upStep);
            down = down.add(downStep);
        }
    }

    private void multiplyByVisit(FactorialProduct f, int state, int visit) {
        DoubleVector stride = fromArray(SPECIES, f.strides, 0);
        VectorMask<Double> past = stride.lt(state);
        DoubleVector miss = fromArray(SPECIES, f.misses, visit).blend(1.0, past);
        DoubleVector count = fromArray(SPECIES, f.counts, visit).blend(0.0, past);
        DoubleVector k = fromArray(SPECIES, f.centres, 0)
                .sub(stride.mul(numerators.below))
                .add(state)
                .blend(1.0, past);
        DoubleVector step = stride.blend(0.0, past);
        double[] above = numerators.values;
        double[] below = denominators.values;
        for (int i = LaneTable.START, end = numerators.at(numerators.above); i < end; i += WIDTH) {
            fromArray(SPECIES, above, i).mul(k.mul(miss)).intoArray(above, i);
            fromArray(SPECIES, below, i).mul(k.sub(count)).intoArray(below, i);
            k = k.add(step);
        }
    }

    private void accumulate(LaneTable table) {
        double[] out = table.values;
        double[] above = numerators.values;
        double[] below = denominators.values;
        DoubleVector value = broadcast(SPECIES, 1.0);
        value.intoArray(out, table.at(0));
        for (int i = table.at(0), end = table.at(table.above); i < end; i += WIDTH) {
            value = value.mul(fromArray(SPECIES, above, i).div(fromArray(SPECIES, below, i)));
            value.intoArray(out, i + WIDTH);
        }
        value = broadcast(SPECIES, 1.0);
        for (int i = table.at(-1); i >= LaneTable.START; i -= WIDTH) {
            value = value.mul(fromArray(SPECIES, below, i).div(fromArray(SPECIES, above, i)));
            value.intoArray(out, i);
        }
    }
}
