package org.muster.simd.count;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.CountKernel;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.scalar.FallbackKernel;
import org.muster.simd.band.BandKernel;
import org.muster.simd.block.BlockParameters;
import org.muster.simd.block.CountBlock;
import org.muster.simd.block.CountBlocks;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lattice.LatticeKernel;

/**
 * Evaluates blocks, and gives each lane to the cheapest kernel that can vouch for its result. Each of these takes the
 * lanes that those before it have left:
 *
 * <ol>
 *   <li>the {@link BandKernel}, if the counts are small, and only while it is about as cheap as a lattice;
 *   <li>the {@link LatticeKernel}, for a value or a gradient;
 *   <li>the band kernel with all its states;
 *   <li>the {@link FallbackKernel}, a chain at a time, which never gives up.
 * </ol>
 *
 * The choice depends on the data and the coefficients alone.
 */
final class DispatchingKernel implements CountKernel {
    /** A gradient that asks the kernels for their derivatives, and takes none itself. */
    private static final double[] NOWHERE = new double[0];

    private final CountBlocks layout;
    private final int bound;

    /** By block: the states at which the band kernel leaves a lane to the lattice. */
    private final int[] statesBeforeLattice;

    private final boolean latticeApplies;
    private final BlockParameters parameters;
    private final BandKernel band;
    private @Nullable LatticeKernel lattice;
    private @Nullable CountKernel lastResort;

    /** Where the lanes' derivatives go while each chain's own are wanted. */
    private double @Nullable [][] chainGradients;

    /** For the block in hand: the lanes that have no value yet, and the values of the others. */
    private final boolean[] pending = new boolean[WIDTH];

    private final double[] values = Lanes.rows(1);

    /** What the last kernel gave. */
    private final boolean[] solved = new boolean[WIDTH];

    private final double[] results = Lanes.rows(1);

    DispatchingKernel(CountBlocks layout, int bound, int[] statesBeforeLattice) {
        this.layout = layout;
        this.bound = bound;
        this.statesBeforeLattice = statesBeforeLattice;
        latticeApplies = LatticeKernel.supports(layout.batch);
        parameters = new BlockParameters(layout.batch, layout.mostSteps, layout.mostVisits);
        band = new BandKernel(layout, parameters, bound);
    }

    @Override
    public double evaluate(int unit, Query query, double @Nullable [] gradient) {
        CountBlock block = layout.blocks.get(unit);
        solveInLanes(block, statesBeforeLattice[unit], query, gradient);
        double[] each = query.chainLogLikelihoods();
        double sum = 0;
        for (int lane = 0; lane < block.chains.length; lane++) {
            double value = pending[lane] ? lastResort().evaluate(block.chains[lane], query, gradient) : values[lane];
            if (each != null) {
                each[block.chains[lane]] = value;
            }
            sum += value;
        }
        return sum;
    }

    @Override
    public void differentiateEach(int unit, Query query, double[][] chainGradients) {
        CountBlock block = layout.blocks.get(unit);
        if (layout.batch.emission() instanceof Emission.Binomial) {
            this.chainGradients = chainGradients;
            try {
                solveInLanes(block, statesBeforeLattice[unit], query, NOWHERE);
            } finally {
                this.chainGradients = null;
            }
        } else {
            // A table's derivatives do not pass through the block's predictors, which tell the lanes apart.
            Arrays.fill(pending, true);
        }
        for (int lane = 0; lane < block.chains.length; lane++) {
            if (pending[lane]) {
                lastResort().differentiateEach(block.chains[lane], query, chainGradients);
            }
        }
    }

    private void solveInLanes(CountBlock block, int states, Query query, double @Nullable [] gradient) {
        for (int lane = 0; lane < WIDTH; lane++) {
            pending[lane] = lane < block.chains.length;
        }
        parameters.evaluate(block, query.coefficients());
        if (latticeApplies && query.marginals() == null && query.drawing() == null) {
            if (states > 0 && tryBand(block, query, states, gradient)) {
                return;
            }
            if (tryLattice(block, gradient) || states > Math.min(bound, BandKernel.MOST_STATES - 1)) {
                return;
            }
        }
        tryBand(block, query, BandKernel.MOST_STATES, gradient);
    }

    private boolean tryBand(CountBlock block, Query query, int mostStates, double @Nullable [] gradient) {
        System.arraycopy(pending, 0, solved, 0, WIDTH);
        band.solve(block, query, mostStates, gradient, results, solved);
        return accept(block, gradient);
    }

    private boolean tryLattice(CountBlock block, double @Nullable [] gradient) {
        if (lattice == null) {
            lattice = new LatticeKernel(layout, parameters);
        }
        lattice.solve(block, bound, gradient != null, results, solved);
        return accept(block, gradient);
    }

    /** Takes the results of the pending lanes that the last kernel solved, and returns whether none is left. */
    private boolean accept(CountBlock block, double @Nullable [] gradient) {
        boolean any = false;
        boolean all = true;
        for (int lane = 0; lane < WIDTH; lane++) {
            solved[lane] &= pending[lane];
            if (solved[lane]) {
                values[lane] = results[lane];
                pending[lane] = false;
                any = true;
            }
            all &= !pending[lane];
        }
        if (any && chainGradients != null) {
            parameters.pullBackEach(block, solved, chainGradients);
        } else if (any && gradient != null) {
            parameters.pullBack(block, solved, gradient);
        }
        return all;
    }

    private CountKernel lastResort() {
        if (lastResort == null) {
            lastResort = FallbackKernel.of(layout.batch, bound, new VectorArrayMath());
        }
        return lastResort;
    }
}
