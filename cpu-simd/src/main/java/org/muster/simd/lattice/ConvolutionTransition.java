package org.muster.simd.lattice;

import static org.muster.simd.lanes.Lanes.WIDTH;

import org.muster.simd.block.CountBlock;
import org.muster.simd.lattice.table.LaneTable;
import org.muster.simd.lattice.table.TableConvolution;

/** Survival, and recruitment that does not depend on n: two convolutions, with the survivors' factor between them. */
final class ConvolutionTransition implements LatticeTransition {
    private final Lattice lattice;
    private final FactorTables factors;
    private final double[] entryErrors;

    /** By interval: the three factors, and the survivors' forward table. */
    private final LaneTable[] survivors;

    private final LaneTable[] deaths;
    private final LaneTable[] recruits;
    private final LaneTable[] thinned;
    private final LaneTable adjoint = new LaneTable();
    private final LaneTable reversed = new LaneTable();

    ConvolutionTransition(int steps, Lattice lattice, FactorTables factors, double[] entryErrors) {
        this.entryErrors = entryErrors;
        this.lattice = lattice;
        this.factors = factors;
        survivors = LaneTable.array(steps);
        deaths = LaneTable.array(steps);
        recruits = LaneTable.array(steps);
        thinned = LaneTable.array(steps);
    }

    /**
     * The three factorials of the binomial may share any tilt. Levelling them at the centre is best, unless a long
     * upper tail would take n! out of range. Then they are levelled so that n! is about the same at both ends.
     */
    @Override
    public void prepare(CountBlock block) {
        for (int i = 0; i < (block.steps - 1) * WIDTH; i++) {
            double centre = lattice.present.means[i];
            double least = lattice.least[i];
            double greatest = lattice.greatest[i];
            entryErrors[i] = Double.MIN_NORMAL;
            if (lattice.present.excessScales[i] > 1) {
                double ratio = (least + greatest + Math.sqrt(least * greatest)) / (3 * centre);
                lattice.tilts[i] /= ratio;
                lattice.survivors.means[i] *= ratio;
                lattice.deaths.means[i] *= ratio;
                // Their two tables now rise from their centres, by this much in all.
                entryErrors[i] *= Math.exp(centre * (ratio - 1 - Math.log(ratio)));
            }
        }
    }

    @Override
    public void forward(CountBlock block, int t, LaneTable from, LaneTable to) {
        factors.poisson(lattice.survivors, t, survivors[t]);
        factors.poisson(lattice.deaths, t, deaths[t]);
        factors.poisson(lattice.recruits, t, recruits[t]);
        thinned[t].resizeLike(survivors[t]);
        TableConvolution.convolve(from, reversed.reverse(deaths[t]), thinned[t]);
        thinned[t].multiply(survivors[t]);
        TableConvolution.convolve(thinned[t], recruits[t], to);
    }

    @Override
    public void backward(
            CountBlock block, int t, LaneTable forward, LaneTable ahead, LaneTable backward, boolean differentiates) {
        adjoint.resizeLike(survivors[t]);
        TableConvolution.convolve(ahead, reversed.reverse(recruits[t]), adjoint);
        lattice.survivors.summarise(t, thinned[t], adjoint);
        weighEdges(thinned[t], ahead, recruits[t], lattice.recruits, t);
        adjoint.multiply(survivors[t]);
        weighEdges(adjoint, forward, deaths[t], lattice.deaths, t);
        TableConvolution.convolve(adjoint, deaths[t], backward);
    }

    /** Sums the paths on which the state differs from the survivors by the least and the most that a filter allows. */
    private void weighEdges(LaneTable surviving, LaneTable states, LaneTable filter, LatticeVariable variable, int t) {
        surviving.dot(states, -filter.below, filter, -filter.below, variable.lowEdges, t);
        surviving.dot(states, filter.above, filter, filter.above, variable.highEdges, t);
    }
}
