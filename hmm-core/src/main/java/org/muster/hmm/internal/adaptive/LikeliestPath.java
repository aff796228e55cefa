package org.muster.hmm.internal.adaptive;

import java.util.ArrayList;
import java.util.List;
import org.muster.hmm.internal.count.IntervalRates;
import org.muster.hmm.internal.summation.ModeSearch;

/**
 * Finds roughly the likeliest states of a chain, by Newton's method in sweeps: backwards to approximate each message, and
 * forwards to take the peak of each row. A sweep solves each row exactly, so the path is always a possible one.
 */
final class LikeliestPath {
    private static final int MOST_SWEEPS = 40;

    /** After so many sweeps the path moves only halfway, which stops it from cycling. */
    private static final int UNDAMPED_SWEEPS = 6;

    /** The path has settled when no state moves by more than so many of its deviations. */
    private static final double SETTLED = 0.5;

    /** A curvature that holds a state in place. */
    private static final double PINNED = 1e3;

    private final List<Step> steps;
    private final InitialDensity initial;
    private final List<ApproximateMessage> messages = new ArrayList<>();
    private final NextState next = new NextState();
    private int length;

    LikeliestPath(List<Step> steps, InitialDensity initial) {
        this.steps = steps;
        this.initial = initial;
    }

    /** Returns a step's approximate message, which holds its state on the path. */
    ApproximateMessage at(int t) {
        return messages.get(t);
    }

    /** Finds the path through the first so many steps, which know the states that are possible. */
    void find(int length) {
        this.length = length;
        while (messages.size() < length) {
            messages.add(new ApproximateMessage(steps.get(messages.size())));
        }
        for (int t = 0; t < length; t++) {
            at(t).state = steps.get(t).least;
            at(t).match(0, 0, 0);
        }
        for (int sweep = 0; !sweepForward(sweep) && sweep < MOST_SWEEPS; sweep++) {
            sweepBackward();
        }
    }

    /** Moves the path, and returns whether it has settled. */
    private boolean sweepForward(int sweep) {
        boolean settled = sweep > 0 || length == 1;
        double variance = 0;
        for (int t = 0; t < length; t++) {
            Step step = steps.get(t);
            double old = at(t).state;
            double limit = sweep == 0 ? Step.LARGEST : Math.min(Step.LARGEST, 30 * old + 100);
            double state;
            if (t == 0) {
                state = ModeSearch.find(initial, at(0), step.least, Math.min(step.greatest, limit), old);
                variance = Math.min(state * state, 1 / (initial.curvature() + at(0).curvature()));
            } else {
                IntervalRates rates = steps.get(t - 1).rates;
                next.select(at(t - 1).state - steps.get(t - 1).removed, rates);
                state = next.peak(at(t), step, limit, next.expected());
                next.setTilt(0);
                double gain = 1 / (1 + Math.max(0, at(t).curvature()) * next.variance);
                double carried = gain * next.sensitivity(rates);
                variance = Math.min(state * state, carried * carried * variance + gain * next.variance);
            }
            settled &= Math.abs(state - old) <= 1 + SETTLED * Math.sqrt(variance);
            at(t).state = sweep < UNDAMPED_SWEEPS ? state : Math.rint((state + old) / 2);
        }
        return settled;
    }

    private void sweepBackward() {
        double largest = 0;
        for (int t = length - 2; t >= 0; t--) {
            IntervalRates rates = steps.get(t).rates;
            Step ahead = steps.get(t + 1);
            next.select(at(t).state - steps.get(t).removed, rates);
            double state = next.peak(at(t + 1), ahead, Step.LARGEST, next.expected());
            double later = Math.max(0, next.tiltTo(state, at(t + 1), ahead.least, ahead.greatest));
            if (state == ahead.least || state == ahead.greatest) {
                later = Math.max(later, ahead.least == ahead.greatest ? PINNED : 1);
            }
            double sensitivity = next.sensitivity(rates);
            double curvature = sensitivity * sensitivity * later / (1 + later * next.variance);
            largest = Math.max(largest, state);
            at(t).match(next.slopeInParents(rates), Math.min(curvature, PINNED), 2 * largest + 10);
        }
    }
}
