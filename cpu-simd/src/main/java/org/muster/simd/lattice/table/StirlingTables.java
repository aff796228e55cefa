package org.muster.simd.lattice.table;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.lanes.Lanes;

/**
 * Tabulates a product of factorials at any stride, with a logarithm for each factorial and point.
 *
 * <p>With x = k + ½, whose central value is m, log k! is x log(x / m) − (x − m) + {@link Stirling}'s remainder + (x −
 * m) log m, plus a constant. The last terms all but cancel the tilts, and are gathered into one slope. What is left is
 * of the order of (x − m)² / m, so no digits are lost to the size of log k!.
 */
final class StirlingTables {
    private final LaneTable logs = new LaneTable();
    private final LaneTable points = new LaneTable();
    private final double[] slopes = Lanes.rows(1);
    private final double[] centres = Lanes.rows(1);

    /** Fills a table with log f. */
    void tabulate(FactorialProduct f, LaneTable table) {
        logs.resizeLike(table);
        points.resizeLike(table);
        table.fill(0);
        System.arraycopy(f.centres, 0, centres, 0, WIDTH);
        add(f.power + f.visits(), f.strides, table);
        for (int visit = f.from; visit < f.to; visit += WIDTH) {
            fromArray(SPECIES, f.centres, 0)
                    .sub(fromArray(SPECIES, f.counts, visit))
                    .intoArray(centres, 0);
            add(-1, f.strides, table);
        }
        f.slope(slopes, 0);
        tilt(f.strides, table);
    }

    /** Adds a multiple of log k! without its linear term, around {@link #centres}. */
    private void add(double multiple, double[] strides, LaneTable table) {
        if (multiple == 0) {
            return;
        }
        double[] out = table.values;
        double[] log = logs.values;
        DoubleVector stride = fromArray(SPECIES, strides, 0);
        DoubleVector middle = fromArray(SPECIES, centres, 0).add(0.5);
        DoubleVector inverse = broadcast(SPECIES, 1.0).div(middle);
        DoubleVector lowest = middle.sub(stride.mul(table.below));
        DoubleVector x = lowest;
        for (int i = LaneTable.START, end = table.end(); i < end; i += WIDTH) {
            x.mul(inverse).intoArray(log, i);
            x.intoArray(points.values, i);
            x = x.add(stride);
        }
        Stirling.addSeries(multiple, points.values, out, LaneTable.START, table.end());
        logs.log();
        x = lowest;
        for (int i = LaneTable.START, end = table.end(); i < end; i += WIDTH) {
            // Taking x − m from the rounded ratio cancels that rounding.
            DoubleVector distance = x.mul(inverse).sub(1.0).mul(middle);
            x.fma(fromArray(SPECIES, log, i), distance.neg())
                    .fma(broadcast(SPECIES, multiple), fromArray(SPECIES, out, i))
                    .intoArray(out, i);
            x = x.add(stride);
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            double k = centres[lane] - table.below * strides[lane];
            for (int i = LaneTable.START + lane; k < Stirling.LARGE && i < table.end(); i += WIDTH) {
                out[i] += k < 0 ? 0 : multiple * Stirling.correction(k);
                k += strides[lane];
            }
        }
    }

    private void tilt(double[] strides, LaneTable table) {
        double[] out = table.values;
        DoubleVector stride = fromArray(SPECIES, strides, 0);
        DoubleVector slope = fromArray(SPECIES, slopes, 0);
        DoubleVector central = fromArray(SPECIES, out, table.at(0));
        DoubleVector distance = stride.mul(-table.below);
        for (int i = LaneTable.START, end = table.end(); i < end; i += WIDTH) {
            distance.fma(slope, fromArray(SPECIES, out, i).sub(central)).intoArray(out, i);
            distance = distance.add(stride);
        }
    }
}
