package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.BlockRates;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lattice.table.LaneTable;

/** Poisson growth with no survival. Each row of the matrix is a geometric sequence times one shared Poisson table. */
final class GeometricTransition implements LatticeTransition {
    /** How many rows are worked on at once, to hide the latency of their recurrences. */
    private static final int ROWS = 4;

    private final Lattice lattice;
    private final FactorTables factors;
    private final double[] entryErrors;
    private final RateFactors[] corrections;
    private final LaneTable[] recruits;
    private final LaneTable weights = new LaneTable();
    private final LaneTable moments = new LaneTable();

    GeometricTransition(int steps, Lattice lattice, BlockRates rates, FactorTables factors, double[] entryErrors) {
        this.lattice = lattice;
        this.factors = factors;
        this.entryErrors = entryErrors;
        corrections = RateFactors.array(steps, lattice, rates);
        recruits = LaneTable.array(steps);
    }

    @Override
    public void forward(CountBlock block, int t, LaneTable from, LaneTable to) {
        RateFactors correction = corrections[t];
        correction.tabulate(t, entryErrors);
        correction.ratios.clearSpareRows();
        factors.poisson(lattice.recruits, t, recruits[t]);
        weights.setProduct(from, correction.firsts);
        weights.clearSpareRows();
        to.fill(0);
        for (int i = LaneTable.START; i < from.end(); i += ROWS * WIDTH) {
            addSequences(weights.values, correction.ratios.values, i, to);
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            if (correction.staysEmpty(block, t, lane)) {
                to.values[correction.empty(t + 1, lane, to)] +=
                        from.values[correction.empty(t, lane, from)] * correction.emptyFactor(t, lane);
            }
        }
        to.multiply(recruits[t]);
    }

    private static void addSequences(double[] firsts, double[] ratios, int at, LaneTable sums) {
        DoubleVector a = fromArray(SPECIES, firsts, at), ra = fromArray(SPECIES, ratios, at);
        DoubleVector b = fromArray(SPECIES, firsts, at + WIDTH), rb = fromArray(SPECIES, ratios, at + WIDTH);
        DoubleVector c = fromArray(SPECIES, firsts, at + 2 * WIDTH), rc = fromArray(SPECIES, ratios, at + 2 * WIDTH);
        DoubleVector d = fromArray(SPECIES, firsts, at + 3 * WIDTH), rd = fromArray(SPECIES, ratios, at + 3 * WIDTH);
        double[] out = sums.values;
        for (int i = LaneTable.START, end = sums.end(); i < end; i += WIDTH) {
            a.add(b).add(c.add(d)).add(fromArray(SPECIES, out, i)).intoArray(out, i);
            a = a.mul(ra);
            b = b.mul(rb);
            c = c.mul(rc);
            d = d.mul(rd);
        }
    }

    @Override
    public void backward(
            CountBlock block, int t, LaneTable forward, LaneTable ahead, LaneTable backward, boolean differentiates) {
        RateFactors correction = corrections[t];
        weights.setProduct(ahead, recruits[t]);
        moments.resizeLike(backward);
        for (int i = LaneTable.START; i < backward.end(); i += ROWS * WIDTH) {
            horner(weights, correction.ratios.values, i, backward.values, moments.values);
        }
        backward.multiply(correction.firsts);
        for (int lane = 0; lane < WIDTH; lane++) {
            if (correction.staysEmpty(block, t, lane)) {
                backward.values[correction.empty(t, lane, backward)] =
                        weights.values[correction.empty(t + 1, lane, weights)] * correction.emptyFactor(t, lane);
            }
        }
        if (differentiates) {
            moments.multiply(correction.firsts);
            correction.differentiate(t, forward, backward, moments);
        }
    }

    /** Evaluates a polynomial, and x times its derivative, at several rows of x. */
    private static void horner(LaneTable polynomial, double[] x, int at, double[] values, double[] moments) {
        DoubleVector xa = fromArray(SPECIES, x, at), xb = fromArray(SPECIES, x, at + WIDTH);
        DoubleVector xc = fromArray(SPECIES, x, at + 2 * WIDTH), xd = fromArray(SPECIES, x, at + 3 * WIDTH);
        DoubleVector a = zero(SPECIES), b = a, c = a, d = a, da = a, db = a, dc = a, dd = a;
        double[] coefficients = polynomial.values;
        for (int i = polynomial.at(polynomial.above); i >= LaneTable.START; i -= WIDTH) {
            DoubleVector coefficient = fromArray(SPECIES, coefficients, i);
            da = da.fma(xa, a);
            db = db.fma(xb, b);
            dc = dc.fma(xc, c);
            dd = dd.fma(xd, d);
            a = a.fma(xa, coefficient);
            b = b.fma(xb, coefficient);
            c = c.fma(xc, coefficient);
            d = d.fma(xd, coefficient);
        }
        a.intoArray(values, at);
        b.intoArray(values, at + WIDTH);
        c.intoArray(values, at + 2 * WIDTH);
        d.intoArray(values, at + 3 * WIDTH);
        da.mul(xa).intoArray(moments, at);
        db.mul(xb).intoArray(moments, at + WIDTH);
        dc.mul(xc).intoArray(moments, at + 2 * WIDTH);
        dd.mul(xd).intoArray(moments, at + 3 * WIDTH);
    }
}
