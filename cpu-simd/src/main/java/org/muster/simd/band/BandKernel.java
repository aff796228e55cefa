package org.muster.simd.band;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountKernel.Drawing;
import org.muster.hmm.internal.count.CountKernel.Query;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.scalar.CountPathSampler;
import org.muster.simd.block.BlockParameters;
import org.muster.simd.block.CountBlock;
import org.muster.simd.block.CountBlocks;

/**
 * Evaluates blocks, each with the least work that is proved accurate enough.
 *
 * <ol>
 *   <li>It skips states that should not matter, and accepts the result if the {@link ErrorBound} is small.
 *   <li>Otherwise it skips less, by as much as the bound says is needed.
 *   <li>Otherwise it skips nothing, which leaves only underflow, and the backward pass bounds that.
 *   <li>A chain that still fails has data too unlikely for a double, and goes to the scalar kernel's logarithms.
 * </ol>
 */
public final class BandKernel {
    /** The largest share of a chain's likelihood that may be lost. */
    private static final double TOLERANCE = 1e-12;

    /** The last step's cut on the first try, over the tolerance. It leaves room for one surprising step. */
    private static final double MARGIN = 1e-5;

    /** How much tighter the cut is for each step still to come: about what an ordinary step adds to the bound. */
    private static final double TIGHTENING = 4;

    /** With more steps than this, the first one's cut is lost in underflow. */
    private static final double LONGEST_WITH_CUTS =
            1 + Math.log(TOLERANCE * MARGIN / ErrorBound.UNDERFLOW) / Math.log(TIGHTENING);

    private final CountBlocks chains;
    private final StateTables states;
    private final CountForwardBackward passes;
    private final double[] cuts;
    private final boolean[] accurate = new boolean[WIDTH];
    private final double[] probabilities;
    private @Nullable CountPathSampler sampler;

    public BandKernel(CountBlocks chains, BlockParameters parameters, boolean sharesTransition, int bound) {
        this.chains = chains;
        states = new StateTables(bound);
        passes = new CountForwardBackward(chains, parameters, sharesTransition, states);
        cuts = new double[chains.mostSteps];
        probabilities = new double[states.count];
    }

    /** Returns whether one matrix serves every interval of a batch. */
    public static boolean sharesTransition(CountChains batch) {
        return SharedTransition.describes(batch.transition());
    }

    /** Returns the least memory that so many kernels take, when they keep so many steps between them. */
    public static double bytes(int bound, int kernels, long steps) {
        return CountForwardBackward.bytes(StateTables.count(bound), kernels, steps);
    }

    /** Returns how many steps of a block are sure to be kept. One too long for any cut keeps them all. */
    public static int stepsKept(int steps, boolean backward) {
        return backward || steps > LONGEST_WITH_CUTS ? steps : Math.min(steps, 2);
    }

    /** Returns whether the counts of a block lie among the states that are held. */
    public boolean holds(CountBlock block) {
        for (int floor : block.highestFloors) {
            if (floor >= states.count) {
                return false;
            }
        }
        return true;
    }

    /** Answers a query for the lanes that it marks as solved, once the block's predictors have been evaluated. */
    public void solve(CountBlock block, Query query, boolean wantsGradient, double[] values, boolean[] solved) {
        Arrays.fill(accurate, false);
        passes.prepare(block);
        boolean backward = wantsGradient || query.marginals() != null;
        Drawing drawing = query.drawing();
        double lastCut = TOLERANCE * MARGIN;
        for (int attempt = 1; ; attempt++) {
            boolean skips = planCuts(block.steps, attempt < 3 ? lastCut : 0);
            if (!skips && !states.reachBound) {
                if (attempt == 1) {
                    return;
                }
                planCuts(block.steps, TOLERANCE * MARGIN);
                passes.forward(block, cuts, true);
                break;
            }
            passes.forward(block, cuts, backward || drawing != null || !skips);
            double error = passes.error.worst();
            if (error <= TOLERANCE || !skips) {
                break;
            }
            lastCut *= MARGIN * TOLERANCE / error;
        }
        passes.logLikelihoods(block, values);
        boolean smooths = backward || !(passes.error.worst() <= TOLERANCE);
        if (smooths) {
            passes.backward(block, cuts);
        }
        for (int lane = 0; lane < block.chains.length; lane++) {
            accurate[lane] = passes.error.bounds[lane] <= TOLERANCE;
        }
        System.arraycopy(accurate, 0, solved, 0, WIDTH);
        Marginals marginals = query.marginals();
        if (marginals != null) {
            report(block, marginals);
        }
        if (drawing != null) {
            if (smooths) {
                passes.forward(block, cuts, true); // The backward pass overwrote φ.
            }
            draw(block, query.coefficients(), drawing);
        }
    }

    /** Sets each step's cut and returns true; or, if the first would be lost in underflow, sets them all to 0. */
    private boolean planCuts(int steps, double lastCut) {
        double cut = lastCut;
        for (int t = steps - 1; t >= 0; t--, cut /= TIGHTENING) {
            cuts[t] = cut;
        }
        if (cuts[0] > ErrorBound.UNDERFLOW) {
            return true;
        }
        Arrays.fill(cuts, 0);
        return false;
    }

    private void report(CountBlock block, Marginals marginals) {
        for (int t = 0; t < block.steps; t++) {
            Band smoothed = passes.smoothed(t);
            for (int lane = 0; lane < WIDTH; lane++) {
                if (accurate[lane]) {
                    for (int n = 0; n < smoothed.to; n++) {
                        probabilities[n] = n < smoothed.from ? 0 : smoothed.values[n * WIDTH + lane];
                    }
                    int step = chains.batch.observations().firstStep(block.chains[lane]) + t;
                    marginals.accept(step, probabilities, smoothed.to);
                }
            }
        }
    }

    private void draw(CountBlock block, double[] coefficients, Drawing drawing) {
        if (sampler == null) {
            sampler = new CountPathSampler(chains.batch, states.count - 1, states.factorials);
        }
        for (int lane = 0; lane < block.chains.length; lane++) {
            if (accurate[lane]) {
                sampler.draw(block.chains[lane], new FilteredLane(passes, lane), coefficients, drawing);
            }
        }
    }
}
