package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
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
    final FilterTape tape;
    private final int bound;
    private final BlockInitialLaw initial;
    private final BlockTransition transition;
    private final BlockEmission emission;
    private final double[] logTotals;
    private final Band parents = new Band();
    private final Band parentsAdjoint = new Band();
    private final Band[] betas = {new Band(), new Band()};

    /** For each lane, NaN if it has been given up, or else 0. */
    private final double[] givenUp = Lanes.rows(1);

    /** For the step in hand: upper bounds on e and on the predicted probability above the band, and a limit to that. */
    private final double[] ceiling = Lanes.rows(1);

    private final double[] tail = Lanes.rows(1);
    private final double[] allowed = Lanes.rows(1);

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
        tape = new FilterTape(layout.mostSteps);
    }

    /** Moves to a block whose predictors have been evaluated. No band will be widened beyond so many states. */
    void prepare(CountBlock block, double[] coefficients, boolean[] wanted, int mostStates) {
        states = Math.min(bound, Math.min(mostStates, Band.MOST_STATES - Band.TILE) - 1) + 1;
        tape.reserve(block.steps);
        for (int lane = 0; lane < WIDTH; lane++) {
            givenUp[lane] = wanted[lane] ? 0 : Double.NaN;
        }
        initial.prepare();
        transition.prepare(block.steps - 1);
        emission.prepare(block, coefficients);
    }

    private void giveUp(int lane) {
        givenUp[lane] = Double.NaN;
    }

    boolean isGivenUp(int lane) {
        return Double.isNaN(givenUp[lane]);
    }

    /** Runs forward, and returns true; or stops and returns false, once every lane has been given up. */
    boolean forward(CountBlock block, double cut) {
        this.cut = cut;
        int reach = Band.TILE;
        for (int t = 0; t < block.steps; t++) {
            if (!findFloors(t)) {
                return false;
            }
            if (t > 0) {
                transition.begin(t - 1, afterRemovals(block, t - 1), cut, states);
            }
            // To widen a band wastes little, so the first guess is what the last step needed.
            observe(t, t == 0 ? initial : transition, highestFloor + reach);
            reach = Math.max(2, tape.filtered(t).to - highestFloor);
            if (t == 0 || t == block.steps - 1) {
                giveUpBrokenLanes(t + 1);
            }
        }
        return true;
    }

    /** Returns whether any lane is left. */
    private boolean findFloors(int t) {
        int lowest = states;
        int highest = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            double floor = emission.floor(t, lane) + givenUp[lane];
            if (floor < states) {
                lowest = Math.min(lowest, (int) floor);
                highest = Math.max(highest, (int) floor);
            } else {
                giveUp(lane);
            }
        }
        lowestFloor = lowest;
        highestFloor = highest;
        return lowest < states;
    }

    /** Gives up the lanes whose rates were out of range in the first steps. A total of 0 may yield to a tighter cut. */
    private void giveUpBrokenLanes(int steps) {
        for (int lane = 0; lane < WIDTH; lane++) {
            int t = Double.isNaN(tape.totals[(steps - 1) * WIDTH + lane]) ? 0 : steps;
            while (t < steps && tape.totals[t * WIDTH + lane] > 0) {
                t++;
            }
            if (t < steps && Double.isNaN(tape.totals[t * WIDTH + lane])) {
                giveUp(lane);
            }
        }
    }

    /** Weighs a prediction by a step's counts, over a band that is widened until it leaves out little enough. */
    private void observe(int t, PredictedStates prediction, int guess) {
        tape.start(t, lowestFloor & -Band.TILE, givenUp);
        int wanted = Math.min(states, guess);
        do {
            tape.widen(t, Band.endOfTile(wanted) + Band.TILE / 2);
            prediction.extend(tape.predicted(t), wanted, tail);
            int to = Math.min(tape.predicted(t).to - 1, bound) + 1;
            emission.extend(t, tape.emission(t), to, ceiling);
            tape.weigh(t);
            if (to > bound) {
                Arrays.fill(ceiling, 0);
            }
            wanted = Math.min(states, to + 1 + to / 16);
        } while (!tape.finish(t, cut, ceiling, tail) && !finishesAfterAll(t, prediction));
    }

    /** Tries again with a sharper bound on the tail, or if the band can be no wider, without the lanes that fail. */
    private boolean finishesAfterAll(int t, PredictedStates prediction) {
        fromArray(SPECIES, tape.totals, t * WIDTH)
                .fma(cut, ErrorBound.UNDERFLOW)
                .div(fromArray(SPECIES, ceiling, 0))
                .intoArray(allowed, 0);
        Band predicted = tape.predicted(t);
        if (prediction.sharpen(predicted, allowed, tail) && tape.finish(t, cut, ceiling, tail)) {
            return true;
        }
        if (predicted.to < states) {
            return false;
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            if (tail[lane] > allowed[lane]) {
                giveUp(lane);
                tape.totals[t * WIDTH + lane] = Double.NaN;
            }
            tail[lane] = 0;
        }
        return tape.finish(t, cut, ceiling, tail);
    }

    private Band afterRemovals(CountBlock block, int t) {
        Band phi = tape.filtered(t);
        if (!block.removes) {
            return phi;
        }
        parents.shift(phi, 1, block.removals, t, 0, phi.to);
        return parents;
    }

    /** Writes each lane's log-likelihood from the last forward pass. */
    void logLikelihoods(CountBlock block, double[] values) {
        System.arraycopy(tape.totals, 0, logTotals, 0, block.steps * WIDTH);
        VectorMath.log(logTotals, 0, block.steps);
        Lanes.sum(logTotals, block.steps, values);
    }

    /** Runs backward over what the last forward pass kept, and writes each lane's {@link ErrorBound}. */
    void backward(CountBlock block, double[] errors) {
        Band last = tape.filtered(block.steps - 1);
        betas[(block.steps - 1) % 2].fill(last.from, last.to, 1);
        for (int t = block.steps - 1; t >= 0; t--) {
            tape.smooth(t, betas[t % 2]);
            if (t > 0) {
                stepBackward(block, t - 1, betas[t % 2], betas[(t - 1) % 2]);
            }
        }
        ErrorBound.write(tape, block.steps, cut, transition.loss(cut), errors);
    }

    private void stepBackward(CountBlock block, int t, Band ahead, Band beta) {
        transition.backward(t, afterRemovals(block, t), cut, ahead, block.removes ? parentsAdjoint : beta);
        if (block.removes) {
            beta.shift(parentsAdjoint, -1, block.removals, t, tape.filtered(t).from, tape.filtered(t).to);
        }
    }

    /** Writes every parameter's derivatives, after a backward pass. */
    void differentiate(CountBlock block, boolean[] solved, double[] gradient) {
        initial.differentiate(tape.smoothed(0), tape.means);
        transition.differentiate(block, tape);
        for (int t = 0; t < block.steps; t++) {
            emission.differentiate(t, tape.smoothed(t), tape.means, solved, gradient);
        }
    }
}
