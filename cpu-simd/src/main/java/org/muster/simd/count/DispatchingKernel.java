package org.muster.simd.count;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.adaptive.AdaptiveCountKernel;
import org.muster.hmm.internal.count.CountKernel;
import org.muster.hmm.internal.scalar.ScalarCountKernel;
import org.muster.simd.band.BandKernel;
import org.muster.simd.block.BlockParameters;
import org.muster.simd.block.CountBlock;
import org.muster.simd.block.CountBlocks;
import org.muster.simd.lanes.Lanes;

/** Evaluates blocks, and gives each lane to the cheapest kernel that can vouch for its result. */
final class DispatchingKernel implements CountKernel {
    /** Under so low a bound only absurd coefficients defeat the other kernels, and the full sum is cheap. */
    private static final int LARGEST_FULL_SUM = 100;

    private final CountBlocks layout;
    private final int bound;
    private final BlockParameters parameters;
    private final BandKernel band;
    private final double[] values = Lanes.rows(1);
    private final boolean[] solved = new boolean[WIDTH];
    private @Nullable CountKernel lastResort;

    DispatchingKernel(CountBlocks layout, int bound) {
        this.layout = layout;
        this.bound = bound;
        parameters = new BlockParameters(layout.batch, layout.mostSteps, layout.mostVisits);
        band = new BandKernel(layout, parameters, bound);
    }

    @Override
    public double evaluate(int unit, Query query, double @Nullable [] gradient) {
        CountBlock block = layout.blocks.get(unit);
        Arrays.fill(solved, false);
        Arrays.fill(solved, 0, block.chains.length, true);
        parameters.evaluate(block, query.coefficients());
        band.solve(block, query, BandKernel.MOST_STATES, gradient, values, solved);
        if (gradient != null) {
            parameters.pullBack(block, solved, gradient);
        }
        double[] each = query.chainLogLikelihoods();
        double sum = 0;
        for (int lane = 0; lane < block.chains.length; lane++) {
            double value = solved[lane] ? values[lane] : lastResort().evaluate(block.chains[lane], query, gradient);
            if (each != null) {
                each[block.chains[lane]] = value;
            }
            sum += value;
        }
        return sum;
    }

    private CountKernel lastResort() {
        if (lastResort == null) {
            lastResort = bound <= LARGEST_FULL_SUM
                    ? new ScalarCountKernel(layout.batch, bound)
                    : new AdaptiveCountKernel(layout.batch, bound, new VectorArrayMath());
        }
        return lastResort;
    }
}
