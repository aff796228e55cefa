package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;

/**
 * Survival, and recruitment that depends on n. Each row of the matrix is its own convolution, of that n's survivors
 * with its recruits, so a step costs the cube of the window.
 */
final class BranchingTransition implements LatticeTransition {
    private final Lattice lattice;
    private final FactorTables factors;
    private final double[] extremes;
    private final RateFactors[] corrections;

    /** By interval: the three factors. */
    private final LaneTable[] survivors;

    private final LaneTable[] deaths;
    private final LaneTable[] recruits;

    /** For the n in hand: its survivors and its recruits. */
    private final LaneTable surviving = new LaneTable();

    private final LaneTable arriving = new LaneTable();
    private final LaneTable reversed = new LaneTable();
    private final LaneTable row = new LaneTable();
    private final LaneTable moments = new LaneTable();
    private final LaneTable posterior = new LaneTable();
    private final LaneTable ones = new LaneTable();
    private final double[] sums = Lanes.rows(2);

    BranchingTransition(int steps, Lattice lattice, LaneRates rates, FactorTables factors, double[] extremes) {
        this.lattice = lattice;
        this.factors = factors;
        this.extremes = extremes;
        corrections = RateFactors.array(steps, lattice, rates);
        survivors = LaneTable.array(steps);
        deaths = LaneTable.array(steps);
        recruits = LaneTable.array(steps);
    }

    @Override
    public void forward(CountBlock block, int t, LaneTable from, LaneTable to) {
        corrections[t].tabulate(block, t, extremes);
        factors.poisson(lattice.survivors, t, survivors[t]);
        factors.poisson(lattice.deaths, t, deaths[t]);
        factors.poisson(lattice.recruits, t, recruits[t]);
        row.resizeLike(to);
        to.fill(0);
        for (int n = -from.below; n <= from.above; n++) {
            if (select(t, n)) {
                TableConvolution.convolve(surviving, arriving, row);
                addMultiple(row, from.values, from.at(n), to);
            }
        }
    }

    /** Tabulates the survivors and the recruits of a point, and tells whether the windows allow it any survivors. */
    private boolean select(int t, int n) {
        LaneTable dying = deaths[t];
        int below = Math.min(survivors[t].below, dying.above - n);
        int above = Math.min(survivors[t].above, dying.below + n);
        if (below + above < 0) {
            return false;
        }
        surviving.resize(below, above);
        for (int s = -below; s <= above; s++) {
            fromArray(SPECIES, survivors[t].values, survivors[t].at(s))
                    .mul(fromArray(SPECIES, dying.values, dying.at(n - s)))
                    .intoArray(surviving.values, surviving.at(s));
        }
        RateFactors correction = corrections[t];
        DoubleVector term = fromArray(SPECIES, correction.firsts.values, correction.firsts.at(n));
        DoubleVector ratio = fromArray(SPECIES, correction.ratios.values, correction.ratios.at(n));
        arriving.resizeLike(recruits[t]);
        double[] shared = recruits[t].values;
        for (int i = LaneTable.START, end = arriving.end(); i < end; i += WIDTH) {
            term.mul(fromArray(SPECIES, shared, i)).intoArray(arriving.values, i);
            term = term.mul(ratio);
        }
        arriving.clearSpareRows();
        return true;
    }

    /** Adds a multiple of one table to another whose range includes its own. */
    private static void addMultiple(LaneTable x, double[] multiples, int at, LaneTable y) {
        DoubleVector multiple = fromArray(SPECIES, multiples, at);
        for (int i = LaneTable.START, gap = y.at(0) - x.at(0), end = x.end(); i < end; i += WIDTH) {
            fromArray(SPECIES, x.values, i)
                    .fma(multiple, fromArray(SPECIES, y.values, i + gap))
                    .intoArray(y.values, i + gap);
        }
    }

    @Override
    public void backward(int t, LaneTable forward, LaneTable ahead, LaneTable backward, boolean differentiates) {
        posterior.resizeLike(survivors[t]);
        posterior.fill(0);
        backward.fill(0);
        moments.resizeLike(backward);
        moments.fill(0);
        clearEdges(lattice.deaths, t);
        clearEdges(lattice.recruits, t);
        for (int n = -forward.below; n <= forward.above; n++) {
            if (select(t, n)) {
                backward(t, n, forward, ahead, backward);
                if (differentiates) {
                    weighRecruits();
                    sumOverRecruits(ahead, moments, n);
                }
            }
        }
        ones.resizeLike(posterior);
        ones.fill(1);
        lattice.survivors.summarise(t, posterior, ones);
        if (differentiates) {
            corrections[t].differentiate(t, forward, backward, moments);
        }
    }

    private void backward(int t, int n, LaneTable forward, LaneTable ahead, LaneTable backward) {
        int at = forward.at(n);
        sumOverRecruits(ahead, backward, n);
        addMultiple(row, forward.values, at, posterior);
        if (row.above == n + deaths[t].below) {
            addProduct(row.values, row.at(row.above), forward.values, at, lattice.deaths.lowEdges, t);
        }
        if (-row.below == n - deaths[t].above) {
            addProduct(row.values, LaneTable.START, forward.values, at, lattice.deaths.highEdges, t);
        }
        surviving.dot(ahead, -arriving.below, arriving, -arriving.below, sums, 0);
        surviving.dot(ahead, arriving.above, arriving, arriving.above, sums, 1);
        addProduct(sums, 0, forward.values, at, lattice.recruits.lowEdges, t);
        addProduct(sums, WIDTH, forward.values, at, lattice.recruits.highEdges, t);
    }

    /** Leaves the weight of each number of survivors in {@link #row}, and writes their sum to a point of a table. */
    private void sumOverRecruits(LaneTable ahead, LaneTable out, int n) {
        row.resizeLike(surviving);
        TableConvolution.convolve(ahead, reversed.reverse(arriving), row);
        DoubleVector sum = zero(SPECIES);
        for (int i = LaneTable.START, end = row.end(); i < end; i += WIDTH) {
            DoubleVector weight = fromArray(SPECIES, row.values, i).mul(fromArray(SPECIES, surviving.values, i));
            weight.intoArray(row.values, i);
            sum = sum.add(weight);
        }
        sum.intoArray(out.values, out.at(n));
    }

    private void weighRecruits() {
        for (int i = LaneTable.START, strides = 0, end = arriving.end(); i < end; i += WIDTH, strides++) {
            fromArray(SPECIES, arriving.values, i).mul((double) strides).intoArray(arriving.values, i);
        }
    }

    private static void clearEdges(LatticeVariable variable, int t) {
        zero(SPECIES).intoArray(variable.lowEdges, t * WIDTH);
        zero(SPECIES).intoArray(variable.highEdges, t * WIDTH);
    }

    private static void addProduct(double[] x, int i, double[] y, int j, double[] sums, int t) {
        fromArray(SPECIES, x, i)
                .fma(fromArray(SPECIES, y, j), fromArray(SPECIES, sums, t * WIDTH))
                .intoArray(sums, t * WIDTH);
    }
}
