package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lattice.table.LaneTable;

/** One hidden quantity of a block's chains, such as the number of survivors. Every array has a row for each step. */
final class LatticeVariable {
    /** Its distribution given the data, by the saddle-point approximation. */
    final double[] means;

    final double[] variances;

    /** How many more times than a Poisson's its upper tail takes to fall, which overdispersion hands down a chain. */
    final double[] excessScales;

    /** A whole number near the mean. The centres of all the variables make a path that is possible. */
    final double[] centres;

    /** How many strides from its centre each lane needs. */
    final double[] neededBelow;

    final double[] neededAbove;

    /** How many the block keeps, by step. */
    final int[] below;

    final int[] above;

    /** The backward pass's total weight, of which the remaining arrays are parts or weighted sums. */
    final double[] totals;

    final double[] lowEdges;
    final double[] highEdges;

    /** The sum with alternating signs. */
    final double[] imbalances;

    /** The mean distance above the centre, in strides. This one is already divided by the total. */
    final double[] offsets;

    LatticeVariable(int steps) {
        means = Lanes.rows(steps);
        variances = Lanes.rows(steps);
        excessScales = Lanes.rows(steps);
        centres = Lanes.rows(steps);
        neededBelow = Lanes.rows(steps);
        neededAbove = Lanes.rows(steps);
        below = new int[steps];
        above = new int[steps];
        totals = Lanes.rows(steps);
        lowEdges = Lanes.rows(steps);
        highEdges = Lanes.rows(steps);
        imbalances = Lanes.rows(steps);
        offsets = Lanes.rows(steps);
    }

    /** Gives a table the range of a step's window. */
    void shape(int t, LaneTable table) {
        table.resize(below[t], above[t]);
    }

    /** Summarises a step's distribution given the data, which is proportional to the product of two tables. */
    void summarise(int t, LaneTable forward, LaneTable backward) {
        double[] x = forward.values;
        double[] y = backward.values;
        DoubleVector total = zero(SPECIES), sumOfTotals = total, imbalance = total, weight = total;
        for (int i = LaneTable.START, end = forward.end(); i < end; i += WIDTH) {
            weight = fromArray(SPECIES, x, i).mul(fromArray(SPECIES, y, i));
            sumOfTotals = sumOfTotals.add(total);
            total = total.add(weight);
            imbalance = weight.sub(imbalance);
        }
        int at = t * WIDTH;
        total.intoArray(totals, at);
        fromArray(SPECIES, x, LaneTable.START)
                .mul(fromArray(SPECIES, y, LaneTable.START))
                .intoArray(lowEdges, at);
        weight.intoArray(highEdges, at);
        imbalance.intoArray(imbalances, at);
        sumOfTotals.div(total).neg().add(forward.above).intoArray(offsets, at);
    }
}
