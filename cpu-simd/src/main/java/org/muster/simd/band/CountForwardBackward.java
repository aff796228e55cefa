package org.muster.simd.band;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.muster.hmm.internal.count.Transition;
import org.muster.simd.block.BlockParameters;
import org.muster.simd.block.CountBlock;
import org.muster.simd.block.CountBlocks;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/**
 * The forward and backward passes over one block, each step over only the states that matter.
 *
 * <pre>
 * forward    wₜ φₜ = φₜ₋₁ Δₜ₋₁ Pₜ       backward   βₜ₋₁ = Δₜ₋₁ Pₜ βₜ / wₜ
 * </pre>
 *
 * A step's band starts at the least state that the data allow, which loses nothing. It ends where less than a cut is
 * left, and an {@link ErrorBound} follows what that may cost. A cut of 0 keeps every state.
 */
final class CountForwardBackward {
    /** What the forward pass keeps of a step. */
    private static final class Step {
        final Band descendants;
        final Band emission;

        /** φ, until the backward pass makes it the smoothed distribution. */
        final Band distribution;

        Step(int states) {
            descendants = new Band(states);
            emission = new Band(states);
            distribution = new Band(states);
        }
    }

    private static final int BANDS_OF_A_STEP = 3;

    /** The five here, and the filter of the arrivals. */
    private static final int OTHER_BANDS = 6;

    final ErrorBound error = new ErrorBound();
    private final int states;
    private final boolean reachBound;
    private final BlockInitialLaw initial;
    private final BlockTransition dynamics;
    private final BlockDetection detection;
    private final BinomialEmission emission;
    private final List<Step> tape = new ArrayList<>();
    private final double[] totals;
    private final double[] logTotals;
    private final double[] means;
    private final Band predicted;
    private final Band parents;
    private final Band parentsAdjoint;
    private final Band[] betas;

    CountForwardBackward(CountBlocks chains, BlockParameters parameters, boolean sharesTransition, StateTables states) {
        this.states = states.count;
        reachBound = states.reachBound;
        initial = new BlockInitialLaw(chains.batch.initial(), parameters.initial, states);
        Transition transition = chains.batch.transition();
        dynamics = sharesTransition && states.count <= SharedMatrix.MOST_STATES
                ? new SharedTransition(transition, parameters.transition, chains.mostSteps, states)
                : new FactoredTransition(transition, parameters.transition, chains.mostSteps, states);
        detection = new BlockDetection(parameters.detection, chains.mostSteps, chains.mostVisits);
        emission = new BinomialEmission(detection);
        totals = Lanes.rows(chains.mostSteps);
        logTotals = Lanes.rows(chains.mostSteps);
        means = Lanes.rows(chains.mostSteps);
        predicted = new Band(states.count);
        parents = new Band(states.count);
        parentsAdjoint = new Band(states.count);
        betas = new Band[] {new Band(states.count), new Band(states.count)};
    }

    /** Returns the least memory that so many of these take, when they keep so many steps between them. */
    static double bytes(int states, int instances, long steps) {
        return (double) (BANDS_OF_A_STEP * steps + (long) OTHER_BANDS * instances)
                * (states + Band.TILE)
                * WIDTH
                * Double.BYTES;
    }

    /** Applies the links, once the block's predictors have been evaluated. */
    void prepare(CountBlock block) {
        dynamics.prepare(block.steps - 1);
        detection.prepare(block);
    }

    /** Runs forward with a cut for each step. Keeps every step if a backward pass is to follow, or else only two. */
    void forward(CountBlock block, double[] cuts, boolean keep) {
        while (tape.size() < (keep ? block.steps : 2)) {
            tape.add(new Step(states));
        }
        error.reset();
        start(block, cuts[0]);
        for (int t = 1; t < block.steps; t++) {
            stepForward(
                    block, t, cuts[t], tape.get(keep ? t - 1 : (t - 1) % 2).distribution, tape.get(keep ? t : t % 2));
        }
    }

    private void start(CountBlock block, double cut) {
        Step step = tape.getFirst();
        initial.fill(cut, predicted);
        if (!reachBound && predicted.to == states) {
            Arrays.fill(error.beyond, 1);
        }
        predicted.cover(0, cut == 0 ? states : Math.min(states, block.highestFloors[0] + 2));
        predicted.from = block.lowestFloors[0];
        observe(block, 0, cut, step);
        normalise(0, cut, step.distribution);
    }

    private void stepForward(CountBlock block, int t, double cut, Band previous, Step step) {
        Band remaining = afterRemovals(block, t - 1, previous);
        dynamics.begin(t - 1, remaining, cut, step.descendants);
        int from = block.lowestFloors[t];
        int to = states;
        if (cut == 0) {
            step.descendants.cover(0, states);
        } else {
            // A first guess: as far above the counts as the last step reached.
            to = block.highestFloors[t] + Math.max(2, previous.to - block.highestFloors[t - 1] + 1);
        }
        predicted.from = predicted.to = from;
        while (true) {
            to = Math.min(states, from + Math.ceilDiv(to - from, Band.TILE) * Band.TILE);
            dynamics.predict(remaining, step.descendants, to, predicted, error.beyond);
            if (observe(block, t, cut, step)) {
                break;
            }
            to += Math.max(Band.TILE, (to - from) / 4);
        }
        normalise(t, cut, step.distribution);
    }

    private boolean observe(CountBlock block, int t, double cut, Step step) {
        boolean complete = predicted.to == states;
        emission.weigh(block, t, predicted, step.emission, step.distribution);
        return error.assess(emission, step.emission, complete && reachBound, cut) || complete;
    }

    private void normalise(int t, double cut, Band phi) {
        error.accept();
        System.arraycopy(emission.total, 0, totals, t * WIDTH, WIDTH);
        phi.divide(totals, t);
        phi.trim(cut);
    }

    private Band afterRemovals(CountBlock block, int t, Band phi) {
        if (!block.removes) {
            return phi;
        }
        parents.shift(phi, 1, block.removals, t, 0, phi.to);
        return parents;
    }

    /** Writes each lane's log-likelihood from the last forward pass. */
    void logLikelihoods(CountBlock block, double[] values) {
        System.arraycopy(totals, 0, logTotals, 0, block.steps * WIDTH);
        VectorMath.log(logTotals, 0, block.steps);
        Lanes.sum(logTotals, block.steps, values);
    }

    /**
     * Runs backward over what the forward pass kept, and writes every parameter's derivatives. If no state was
     * skipped, it also replaces the error bound with a sharper one.
     */
    void backward(CountBlock block, double[] cuts) {
        boolean complete = cuts[0] == 0;
        if (complete) {
            error.reset();
        }
        Band last = tape.get(block.steps - 1).distribution;
        betas[(block.steps - 1) % 2].fill(last.from, last.to, 1);
        for (int t = block.steps - 1; t >= 0; t--) {
            Band beta = betas[t % 2];
            Band phi = tape.get(t).distribution;
            beta.from = phi.from;
            beta.to = phi.to;
            phi.mean(beta, means, t);
            phi.multiply(beta);
            detection.differentiate(block, t, means);
            beta.divide(totals, t);
            if (complete) {
                error.addUnderflow(beta);
            }
            if (t > 0) {
                stepBackward(block, t, cuts[t], beta, betas[(t - 1) % 2]);
            }
        }
        initial.differentiate(smoothed(0), means);
    }

    private void stepBackward(CountBlock block, int t, double cut, Band ahead, Band beta) {
        Step step = tape.get(t);
        Band phi = tape.get(t - 1).distribution;
        ahead.multiply(step.emission);
        Band behind = block.removes ? parentsAdjoint : beta;
        dynamics.backward(t - 1, afterRemovals(block, t - 1, phi), cut, step.descendants, ahead, means, behind);
        if (block.removes) {
            beta.shift(parentsAdjoint, -1, block.removals, t - 1, phi.from, phi.to);
        }
    }

    /** Returns the distribution at a step given the data so far, after a forward pass that kept every step. */
    Band filtered(int t) {
        return tape.get(t).distribution;
    }

    /** Returns the distribution at a step given all the data, after a backward pass. */
    Band smoothed(int t) {
        return tape.get(t).distribution;
    }
}
