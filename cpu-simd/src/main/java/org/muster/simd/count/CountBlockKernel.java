package org.muster.simd.count;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.CountKernel;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.scalar.CountPathSampler;
import org.muster.hmm.internal.scalar.ScalarCountKernel;
import org.muster.simd.lanes.Lanes;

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
final class CountBlockKernel implements CountKernel {
    /** The largest share of a chain's likelihood that may be lost. */
    private static final double TOLERANCE = 1e-12;

    /** The last step's cut on the first try, over the tolerance. It leaves room for one surprising step. */
    private static final double MARGIN = 1e-5;

    /** How much tighter the cut is for each step still to come: about what an ordinary step adds to the bound. */
    private static final double TIGHTENING = 4;

    /** With more steps than this, the first one's cut is lost in underflow. */
    private static final double LONGEST_WITH_CUTS =
            1 + Math.log(TOLERANCE * MARGIN / ErrorBound.UNDERFLOW) / Math.log(TIGHTENING);

    private final SimdCountChains chains;
    private final StateTables states;
    private final BlockParameters parameters;
    private final CountForwardBackward passes;
    private final double[] cuts;
    private final double[] values = Lanes.rows(1);
    private final boolean[] accurate = new boolean[WIDTH];
    private final double[] probabilities;
    private @Nullable ScalarCountKernel scalar;
    private @Nullable CountPathSampler sampler;

    CountBlockKernel(SimdCountChains chains, StateTables states) {
        this.chains = chains;
        this.states = states;
        parameters = new BlockParameters(chains.batch, chains.mostSteps, chains.mostVisits);
        passes = new CountForwardBackward(chains, parameters, states);
        cuts = new double[chains.mostSteps];
        probabilities = new double[states.count];
    }

    /** Returns how many steps of a block are sure to be kept. One too long for any cut keeps them all. */
    static int stepsKept(int steps, boolean backward) {
        return backward || steps > LONGEST_WITH_CUTS ? steps : Math.min(steps, 2);
    }

    @Override
    public double evaluate(int unit, Query query, double @Nullable [] gradient) {
        CountBlock block = chains.blocks.get(unit);
        Arrays.fill(accurate, false);
        if (fitsBound(block)) {
            solve(block, query, gradient);
        }
        double[] each = query.chainLogLikelihoods();
        double sum = 0;
        for (int lane = 0; lane < block.chains.length; lane++) {
            double value = accurate[lane] ? values[lane] : scalar().evaluate(block.chains[lane], query, gradient);
            if (each != null) {
                each[block.chains[lane]] = value;
            }
            sum += value;
        }
        return sum;
    }

    private boolean fitsBound(CountBlock block) {
        for (int floor : block.highestFloors) {
            if (floor >= states.count) {
                return false;
            }
        }
        return true;
    }

    private void solve(CountBlock block, Query query, double @Nullable [] gradient) {
        parameters.evaluate(block, query.coefficients());
        passes.prepare(block);
        boolean backward = gradient != null || query.marginals() != null;
        Drawing drawing = query.drawing();
        double lastCut = TOLERANCE * MARGIN;
        for (int attempt = 1; ; attempt++) {
            boolean skips = planCuts(block.steps, attempt < 3 ? lastCut : 0);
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
        if (gradient != null) {
            parameters.pullBack(block, accurate, gradient);
        }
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

    private ScalarCountKernel scalar() {
        if (scalar == null) {
            scalar = new ScalarCountKernel(chains.batch, states.count - 1);
        }
        return scalar;
    }
}
