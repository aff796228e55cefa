package org.muster.simd.band;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountKernel.Drawing;
import org.muster.hmm.internal.count.CountKernel.Query;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.scalar.CountPathSampler;
import org.muster.simd.block.BlockParameters;
import org.muster.simd.block.CountBlock;
import org.muster.simd.block.CountBlocks;
import org.muster.simd.lanes.Lanes;

/**
 * Evaluates blocks of small counts, over every state from the largest count up to where little probability is left.
 *
 * <p>It accepts a lane's result if the {@link ErrorBound} is small. Otherwise it skips less, by as much as the bound
 * says is needed. It leaves a lane unsolved if that takes too many states, or if its data are all but impossible.
 */
public final class BandKernel {
    /** The most states that a step can have. */
    public static final int MOST_STATES = Band.MOST_STATES;

    /** The largest share of a chain's likelihood that may be lost. */
    private static final double TOLERANCE = 1e-12;

    /** On the first try, the sum of the steps' cuts over the tolerance. Most steps drop far less than theirs. */
    private static final double MARGIN = 0.1;

    private static final double LEAST_CUT = 1e-80;
    private static final int MOST_TRIES = 3;

    private final CountChains batch;
    private final CountForwardBackward passes;
    private final double[] errors = Lanes.rows(1);
    private final double[] probabilities = new double[MOST_STATES];
    private @Nullable CountPathSampler sampler;

    /** Makes one thread's kernel, for states up to a bound that may be {@link CountChains#UNBOUNDED}. */
    public BandKernel(CountBlocks layout, BlockParameters parameters, int bound) {
        batch = layout.batch;
        passes = new CountForwardBackward(layout, parameters, bound);
    }

    /** Returns the least memory that kernels take, when they keep so many steps between them. */
    public static double bytes(long steps) {
        return steps * FilterTape.bytes();
    }

    /**
     * Answers a query for as many of some lanes as it can, once the block's predictors have been evaluated.
     *
     * @param mostStates the most states that a step is worth, up to {@link #MOST_STATES}
     * @param gradient if there is one, the parameters' derivatives are written
     * @param values where to write the log-likelihoods
     * @param lanes the lanes that are wanted, and on return those of them that have been solved
     */
    public void solve(
            CountBlock block,
            Query query,
            int mostStates,
            double @Nullable [] gradient,
            double[] values,
            boolean[] lanes) {
        Marginals marginals = query.marginals();
        passes.prepare(block, query.coefficients(), lanes, mostStates);
        if (!run(block)) {
            Arrays.fill(lanes, false);
            return;
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            lanes[lane] = isAccurate(lane);
        }
        passes.logLikelihoods(block, values);
        if (gradient != null) {
            passes.differentiate(block, lanes, gradient);
        }
        int[] highestStates = query.highestStates();
        if (highestStates != null) {
            reportHighestState(block, lanes, highestStates);
        }
        Drawing drawing = query.drawing();
        for (int lane = 0; lane < WIDTH; lane++) {
            if (lanes[lane] && marginals != null) {
                report(block, lane, marginals);
            }
            if (lanes[lane] && drawing != null) {
                sampler().draw(block.chains[lane], new FilteredLane(passes.tape, lane), query.coefficients(), drawing);
            }
        }
    }

    /** Runs the passes with tighter cuts for as long as that may help, and returns whether the last reached the end. */
    private boolean run(CountBlock block) {
        double cut = TOLERANCE * MARGIN / block.steps;
        for (int tries = 1; passes.forward(block, cut); tries++) {
            passes.backward(block, errors);
            double next = nextCut(cut);
            if (next == cut || tries == MOST_TRIES) {
                return true;
            }
            cut = next;
        }
        return false;
    }

    /**
     * Returns a cut at which every lane that is left should pass. A wider band brings in states that the later counts
     * may favour still more, so it goes twice as far as the bound asks.
     */
    private double nextCut(double cut) {
        double next = cut;
        for (int lane = 0; lane < WIDTH; lane++) {
            if (!passes.isGivenUp(lane) && !isAccurate(lane)) {
                double shortfall = TOLERANCE / errors[lane];
                double wanted = cut * shortfall * shortfall * MARGIN * MARGIN;
                next = Math.min(next, wanted > LEAST_CUT ? wanted : LEAST_CUT);
            }
        }
        return next;
    }

    private boolean isAccurate(int lane) {
        return !passes.isGivenUp(lane) && errors[lane] <= TOLERANCE;
    }

    private void reportHighestState(CountBlock block, boolean[] lanes, int[] highestStates) {
        int highest = 0;
        for (int t = 0; t < block.steps; t++) {
            highest = Math.max(highest, passes.tape.filtered(t).to - 1);
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            if (lanes[lane]) {
                highestStates[block.chains[lane]] = highest;
            }
        }
    }

    private void report(CountBlock block, int lane, Marginals marginals) {
        for (int t = 0; t < block.steps; t++) {
            Band smoothed = passes.tape.smoothed(t);
            for (int n = 0; n < smoothed.to; n++) {
                probabilities[n] = n < smoothed.from ? 0 : smoothed.values[n * WIDTH + lane];
            }
            marginals.accept(batch.observations().firstStep(block.chains[lane]) + t, probabilities, smoothed.to);
        }
    }

    private CountPathSampler sampler() {
        if (sampler == null) {
            sampler = new CountPathSampler(batch, MOST_STATES - 1, new LogFactorials(MOST_STATES - 1));
        }
        return sampler;
    }
}
