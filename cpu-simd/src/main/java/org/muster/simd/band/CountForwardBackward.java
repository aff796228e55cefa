package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
 * A step's band starts at or below the least state that the data allow, which loses nothing. It ends where less than a
 * cut is left, and an {@link ErrorBound} follows what that may cost. A lane that needs more states than it may have is
 * given up. It then holds NaN, which never asks for a wider band.
 */
final class CountForwardBackward {
    final ErrorBound error = new ErrorBound();
    private final int bound;
    private final BlockInitialLaw initial;
    private final BlockTransition transition;
    private final BlockEmission emission;
    private final List<FilterStep> tape = new ArrayList<>();
    private final double[] logTotals;
    private final double[] means;
    private final Band predicted = new Band();
    private final Band parents = new Band();
    private final Band parentsAdjoint = new Band();
    private final Band[] betas = {new Band(), new Band()};

    /** For each lane, NaN if it has been given up, or else 0. */
    private final double[] givenUp = Lanes.rows(1);

    private final double[] aboveBand = Lanes.rows(1);

    /** For the pass in hand. */
    private int states;

    private double cut;

    /** For the step in hand: the least and greatest floor of the lanes that are left. */
    private int lowestFloor;

    private int highestFloor;

    CountForwardBackward(CountBlocks layout, BlockParameters parameters, int bound) {
        this.bound = bound;
        initial = new BlockInitialLaw(layout.batch.initial(), parameters.initial, bound);
        transition = BlockTransition.of(layout.batch.transition(), parameters.transition, layout.mostSteps);
        emission = BlockEmission.of(layout, parameters);
        logTotals = Lanes.rows(layout.mostSteps);
        means = Lanes.rows(layout.mostSteps);
    }

    /**
     * Moves to a block whose predictors have been evaluated.
     *
     * @param mostStates a whole number of tiles
     */
    void prepare(CountBlock block, double[] coefficients, boolean[] wanted, int mostStates) {
        states = Math.min(bound, mostStates - 1) + 1;
        while (tape.size() < block.steps) {
            tape.add(new FilterStep());
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            givenUp[lane] = wanted[lane] ? 0 : Double.NaN;
        }
        initial.prepare();
        transition.prepare(block.steps - 1);
        emission.prepare(block, coefficients);
    }

    void giveUp(int lane) {
        givenUp[lane] = Double.NaN;
    }

    boolean isGivenUp(int lane) {
        return Double.isNaN(givenUp[lane]);
    }

    /** Runs forward, and returns true; or stops and returns false, once every lane has been given up. */
    boolean forward(CountBlock block, double cut) {
        this.cut = cut;
        error.startForward();
        int reach = 0;
        for (int t = 0; t < block.steps; t++) {
            if (!findFloors(t)) {
                return false;
            }
            if (t > 0) {
                transition.begin(t - 1, afterRemovals(block, t - 1), cut, states);
            }
            FilterStep step = tape.get(t);
            // To widen a band wastes little, so the first guess is a little less than the last step needed.
            observe(t, t == 0 ? initial : transition, highestFloor + Math.max(2, reach - 2), step);
            step.trim(cut, error.trimmed);
            error.stepForward(step, aboveBand, t == 0 ? 0 : transition.loss(cut));
            step.normalise();
            reach = step.filtered.to - highestFloor;
        }
        return true;
    }

    /** Returns whether any lane is left. */
    private boolean findFloors(int t) {
        lowestFloor = states;
        highestFloor = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            int floor = (int) emission.floor(t, lane);
            if (floor >= states || (t > 0 && brokeDown(t - 1, lane))) {
                giveUp(lane);
            } else if (!isGivenUp(lane)) {
                lowestFloor = Math.min(lowestFloor, floor);
                highestFloor = Math.max(highestFloor, floor);
            }
        }
        return lowestFloor < states;
    }

    /** Returns whether a step's rates were out of range. NaN after a total of 0 may be cured by a tighter cut. */
    private boolean brokeDown(int t, int lane) {
        return Double.isNaN(tape.get(t).total[lane]) && (t == 0 || tape.get(t - 1).total[lane] > 0);
    }

    /** Weighs a prediction by a step's counts, over a band that is widened until it leaves out little enough. */
    private void observe(int t, Prediction prediction, int guess, FilterStep step) {
        step.start(lowestFloor & -Band.TILE, givenUp);
        predicted.to = 0;
        for (int wanted = guess; ; wanted = predicted.to + 1 + predicted.to / 8) {
            int to = Math.min(states, Band.endOfTile(wanted));
            step.emission.reserve(to);
            emission.extend(t, step.emission, to, step.ceiling);
            prediction.extend(predicted, Band.endOfTile(to));
            step.weigh(predicted);
            if (to > bound) {
                Arrays.fill(step.ceiling, 0);
                Arrays.fill(aboveBand, 0);
                return;
            }
            error.allow(step, cut);
            prediction.boundTail(predicted, error.allowed, error.tail);
            if (!error.exceeded()) {
                break;
            }
            if (to == states) {
                giveUpThoseExceeded(step);
                break;
            }
        }
        fromArray(SPECIES, error.tail, 0)
                .mul(fromArray(SPECIES, step.ceiling, 0))
                .intoArray(aboveBand, 0);
    }

    private void giveUpThoseExceeded(FilterStep step) {
        for (int lane = 0; lane < WIDTH; lane++) {
            if (error.tail[lane] > error.allowed[lane]) {
                giveUp(lane);
                step.total[lane] = Double.NaN;
            }
        }
    }

    private Band afterRemovals(CountBlock block, int t) {
        Band phi = filtered(t);
        if (!block.removes) {
            return phi;
        }
        parents.shift(phi, 1, block.removals, t, 0, phi.to);
        return parents;
    }

    /** Writes each lane's log-likelihood from the last forward pass. */
    void logLikelihoods(CountBlock block, double[] values) {
        for (int t = 0; t < block.steps; t++) {
            fromArray(SPECIES, tape.get(t).total, 0).intoArray(logTotals, t * WIDTH);
        }
        VectorMath.log(logTotals, 0, block.steps);
        Lanes.sum(logTotals, block.steps, values);
    }

    /** Runs backward over what the last forward pass kept. */
    void backward(CountBlock block) {
        error.startBackward();
        Band last = filtered(block.steps - 1);
        betas[(block.steps - 1) % 2].fill(last.from, last.to, 1);
        for (int t = block.steps - 1; t >= 0; t--) {
            FilterStep step = tape.get(t);
            step.smooth(betas[t % 2], means, t, error.largest);
            error.stepBackward(step, cut, t == 0 ? 0 : transition.loss(cut));
            if (t > 0) {
                stepBackward(block, t - 1, betas[t % 2], betas[(t - 1) % 2]);
            }
        }
    }

    private void stepBackward(CountBlock block, int t, Band ahead, Band beta) {
        transition.backward(t, afterRemovals(block, t), cut, ahead, block.removes ? parentsAdjoint : beta);
        if (block.removes) {
            beta.shift(parentsAdjoint, -1, block.removals, t, filtered(t).from, filtered(t).to);
        }
    }

    /** Writes every parameter's derivatives, after a backward pass. */
    void differentiate(CountBlock block, boolean[] solved, double[] gradient) {
        initial.differentiate(smoothed(0), means);
        transition.differentiate(block, means);
        for (int t = 0; t < block.steps; t++) {
            emission.differentiate(t, smoothed(t), means, solved, gradient);
        }
    }

    /** Returns the distribution at a step given the data so far. */
    Band filtered(int t) {
        return tape.get(t).filtered;
    }

    /** Returns the distribution at a step given all the data, after a backward pass. */
    Band smoothed(int t) {
        return tape.get(t).emission;
    }
}
