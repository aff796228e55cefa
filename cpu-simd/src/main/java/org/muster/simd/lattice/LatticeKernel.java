package org.muster.simd.lattice;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.simd.block.BlockParameters;
import org.muster.simd.block.BlockRates;
import org.muster.simd.block.CountBlock;
import org.muster.simd.block.CountBlocks;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lattice.Lattice.Method;

/**
 * Evaluates a block of count chains at a cost that does not grow with abundance.
 *
 * <p>Given its data, a chain's path lies within a few deviations of a {@link SaddlePoint}, and its probability is so
 * smooth that every h-th state gives the sum to rounding. Each sum is checked, and repeated on a wider or finer {@link
 * Lattice} if need be. The kernel declines a lane that it cannot vouch for, or that needs too many points.
 */
public final class LatticeKernel {
    private static final int ATTEMPTS = 3;

    /** Every step keeps its tables, which take about 4 KB for each lane. */
    private static final int MOST_STEPS = 10_000;

    /** Convolutions that take fewer multiply-adds than this in a step are cheaper than any Fourier transform. */
    private static final double CHEAP = 9000;

    private final BlockRates rates;
    private final LatticeInitialLaw initial;
    private final SaddlePoint saddle;
    private final Lattice lattice;
    private final Strides strides;
    private final LatticeWindows windows;
    private final CentralPath path;
    private final LatticeForwardBackward passes;
    private final LatticeCheck check;
    private final @Nullable UnimodalityCheck unimodality;
    private final @Nullable ZeroInflation inflation;
    private final double[] emptyValues = Lanes.rows(1);
    private final boolean[] mayStartEmpty = new boolean[WIDTH];
    private final boolean[] emptyAccepted = new boolean[WIDTH];
    private final double[] central = Lanes.rows(1);
    private final double[] widenings = Lanes.rows(1);
    private final double[] refinements = Lanes.rows(1);
    private final boolean[] live;

    /** Makes one thread's kernel, for a batch that it {@linkplain #supports supports}. */
    public LatticeKernel(CountBlocks layout, BlockParameters parameters) {
        int steps = Math.min(layout.mostSteps, MOST_STEPS);
        rates = new BlockRates(layout, parameters);
        initial = new LatticeInitialLaw(layout.batch.initial(), parameters.initial);
        saddle = new SaddlePoint(steps, rates, initial);
        lattice = new Lattice(steps, rates, saddle);
        live = lattice.live;
        strides = new Strides(steps, lattice, initial);
        windows = new LatticeWindows(steps, lattice);
        path = new CentralPath(layout, lattice, rates, initial);
        passes = new LatticeForwardBackward(steps, lattice, rates, initial);
        check = new LatticeCheck(lattice, initial, passes.errors);
        Crowding crowding = rates.crowding;
        unimodality = crowding == null ? null : new UnimodalityCheck(crowding, rates, initial, lattice, path);
        inflation =
                layout.batch.initial() instanceof InitialLaw.ZeroInflated ? new ZeroInflation(parameters, rates) : null;
    }

    /** Tells whether a batch has binomial detection, and an initial law with a mean. */
    public static boolean supports(CountChains batch) {
        return batch.emission() instanceof Emission.Binomial
                && !batch.initial().predictors().isEmpty();
    }

    /**
     * Writes each lane's log-likelihood, and if wanted its parameters' derivatives, once the block's predictors have
     * been evaluated. Both are meaningless in a lane that is not {@code accepted}.
     */
    public void solve(CountBlock block, int bound, boolean wantsGradient, double[] values, boolean[] accepted) {
        if (block.steps > MOST_STEPS) {
            Arrays.fill(accepted, false);
            return;
        }
        rates.prepare(block);
        initial.prepare(block);
        Arrays.fill(live, true);
        sum(block, bound, wantsGradient, values, accepted);
        if (inflation != null) {
            addEmptyStart(inflation, block, bound, wantsGradient, values, accepted);
        }
    }

    private void addEmptyStart(
            ZeroInflation inflation,
            CountBlock block,
            int bound,
            boolean wantsGradient,
            double[] values,
            boolean[] accepted) {
        inflation.weigh(values);
        boolean any = false;
        for (int lane = 0; lane < WIDTH; lane++) {
            accepted[lane] &= Double.isFinite(values[lane]);
            mayStartEmpty[lane] = accepted[lane] && inflation.mayStartEmpty(block, lane);
            live[lane] = mayStartEmpty[lane];
            any |= live[lane];
        }
        if (any) {
            inflation.keep(block);
            initial.empty();
            sum(block, bound, wantsGradient, emptyValues, emptyAccepted);
            for (int lane = 0; lane < WIDTH; lane++) {
                accepted[lane] &= emptyAccepted[lane] || !mayStartEmpty[lane];
                double ifEmpty = emptyAccepted[lane] ? emptyValues[lane] : Double.NEGATIVE_INFINITY;
                values[lane] = inflation.mix(block, lane, values[lane], ifEmpty);
            }
        }
    }

    /** Sums the live lanes. */
    private void sum(CountBlock block, int bound, boolean wantsGradient, double[] values, boolean[] accepted) {
        Arrays.fill(accepted, false);
        Arrays.fill(widenings, 0);
        Arrays.fill(refinements, 0);
        saddle.find(block, live);
        for (int attempt = 0; attempt < ATTEMPTS && isPending(accepted); attempt++) {
            plan(block, bound);
            windows.choose(block, bound);
            for (int lane = 0; lane < WIDTH; lane++) {
                accepted[lane] &= live[lane];
            }
            if (!isPending(accepted)) {
                break;
            }
            initial.centre(lattice.present.centres, saddle.tilts);
            path.evaluate(block, central);
            passes.forward(block, values);
            passes.backward(block, wantsGradient);
            check.measure(block, bound);
            for (int lane = 0; lane < WIDTH; lane++) {
                values[lane] += central[lane];
                accepted[lane] = live[lane] && judge(block, lane, values[lane]);
            }
        }
        for (int lane = 0; unimodality != null && lane < WIDTH; lane++) {
            accepted[lane] = accepted[lane] && unimodality.passes(block, lane, values[lane]);
        }
    }

    /** Plans the cheapest method that suits the dynamics. */
    private void plan(CountBlock block, int bound) {
        if (rates.reproduces) {
            plan(block, bound, rates.survives ? Method.FOURIER : Method.GEOMETRIC);
            return;
        }
        // Few survivors, deaths or recruits force a short stride on the convolutions, but not on the transform.
        double work = plan(block, bound, Method.CONVOLUTION);
        if (work > CHEAP && plan(block, bound, Method.FOURIER) >= work) {
            plan(block, bound, Method.CONVOLUTION);
        }
    }

    private double plan(CountBlock block, int bound, Method method) {
        lattice.centre(block, method);
        strides.choose(block, refinements);
        return windows.plan(block, bound, widenings);
    }

    private boolean isPending(boolean[] accepted) {
        return !Arrays.equals(live, accepted);
    }

    /** Tells whether a lane's sum is accurate, and otherwise prepares its next attempt. */
    private boolean judge(CountBlock block, int lane, double value) {
        LatticeCheck.Verdict verdict =
                Double.isFinite(value) ? check.verdict(block, lane) : LatticeCheck.Verdict.OUT_OF_RANGE;
        switch (verdict) {
            case TOO_NARROW -> widenings[lane] = 2 * widenings[lane] + 1;
            case TOO_COARSE -> refinements[lane]++;
            case OUT_OF_RANGE -> live[lane] = false;
            case ACCURATE -> {}
        }
        return verdict == LatticeCheck.Verdict.ACCURATE;
    }
}
