package org.muster.hmm.internal.adaptive;

import java.util.List;
import org.muster.hmm.internal.summation.Slopes;
import org.muster.hmm.internal.summation.Tails;

/**
 * Chooses each step's window. The first holds all that matters of the first state, and each later one holds every row of
 * the window before, since a row that was cut short would leave a kink in its message.
 *
 * <p>None of this need be exact, because the sums report a window that is too small.
 */
final class Windows {
    /** How far below its peak the first state's log-probability is at the ends of its window. */
    private static final double FIRST_DROP = 42;

    /** How much further than a row should need its window reaches. */
    private static final double MARGIN = 1.4;

    /** Far from the path, the later data may pull rows back less than they seem to, so only this share is relied on. */
    private static final double TRUSTED_CURVATURE = 0.4;

    private final List<Step> steps;
    private final InitialDensity initial;
    private final LikeliestPath path;
    private final NextState next = new NextState();
    private int length;

    Windows(List<Step> steps, InitialDensity initial) {
        this.steps = steps;
        this.initial = initial;
        path = new LikeliestPath(steps, initial);
    }

    /** Sets the windows of the first so many steps, which know the states that are possible. */
    void choose(int length) {
        this.length = length;
        path.find(length);
        Step start = steps.getFirst();
        // A second peak, at or near 0, would be out of sight of the first.
        boolean fromLeast = (initial.peaksAtZero() && start.least == 0) || (length > 1 && start.rates.isRegulated());
        start.first = fromLeast ? start.least : firstEnd(-1, start.least);
        start.last = firstEnd(1, Math.min(start.greatest, Step.LARGEST));
        for (int t = 1; t < length; t++) {
            Step step = steps.get(t);
            step.first = step.last = path.at(t).state;
            path.at(t).flatten(TRUSTED_CURVATURE);
            coverRows(t - 1, path.at(t));
        }
    }

    /**
     * Widens a step's window on one side, and the later ones as far as that requires. Their messages, which must be known,
     * now guide it. Returns the last step whose window has changed.
     */
    int widen(int t, int side) {
        Step step = steps.get(t);
        double more = (step.last - step.first) * (t == 0 ? 1 : 0.25) + 16;
        include(step, side < 0 ? step.first - more : step.last + more);
        if (t > 0) {
            coverRows(t - 1, step.message);
        }
        int changed = t;
        while (changed + 1 < length && coverRows(changed, steps.get(changed + 1).message)) {
            changed++;
        }
        return changed;
    }

    /** Returns whether every window stops short of {@link Step#LARGEST}. */
    boolean areCountable() {
        for (int t = 0; t < length; t++) {
            if (!(steps.get(t).last < Step.LARGEST)) {
                return false;
            }
        }
        return true;
    }

    private static void include(Step step, double state) {
        double greatest = Math.min(step.greatest, Step.LARGEST);
        double allowed = state < greatest ? Math.max(Math.rint(state), step.least) : greatest;
        step.first = Math.min(step.first, allowed);
        step.last = Math.max(step.last, allowed);
    }

    /** Returns where the first state's probability has died away on one side, or else a limit. */
    private double firstEnd(int side, double limit) {
        ApproximateMessage message = path.at(0);
        double peak = message.state;
        double least = initial.log(peak) + message.log(peak) - FIRST_DROP;
        double room = Math.abs(limit - peak);
        double near = 0;
        double far = room;
        for (double distance = 8 + Math.floor(4 * Math.sqrt(peak)); far - near > 1 + far / 8; ) {
            distance = Math.min(distance, Math.floor((near + far) / 2));
            double state = peak + side * distance;
            if (initial.log(state) + message.log(state) + Math.log(distance) > least) {
                near = distance;
                distance *= 2;
            } else {
                far = distance;
            }
        }
        return peak + side * far;
    }

    /** Makes the window after step t hold that step's rows, given the slopes of its message. Returns whether it grew. */
    private boolean coverRows(int t, Slopes message) {
        Step step = steps.get(t);
        Step ahead = steps.get(t + 1);
        double width = ahead.last - ahead.first;
        if (step.rates.isRegulated()) {
            coverCrowding(t, message);
            include(ahead, ahead.least);
        }
        coverRow(t, step.first, message);
        coverRow(t, step.last, message);
        return ahead.last - ahead.first > width;
    }

    private void coverRow(int t, double state, Slopes message) {
        Step ahead = steps.get(t + 1);
        next.select(state - steps.get(t).removed, steps.get(t).rates);
        double limit = Math.min(Step.LARGEST, 4 * Math.max(ahead.last, next.expected()) + 100);
        double peak = next.peak(message, ahead, limit, next.expected());
        double curvature = Math.max(0, next.tiltTo(peak, message, ahead.least, ahead.greatest));
        double reach = MARGIN
                * Math.max(
                        Tails.reach(next.variance / (1 + curvature * next.variance)),
                        Math.min(CumulantSum.LEAST_REACH, (peak - ahead.least) / 50));
        include(ahead, peak - reach);
        include(ahead, peak + reach);
    }

    /**
     * Past the peak of the births, more parents have fewer offspring, so the data may be best explained from there. But a
     * state far above its mean costs more than any crash that follows can gain.
     */
    private void coverCrowding(int t, Slopes message) {
        Step step = steps.get(t);
        double crowded = step.removed + Math.rint(step.rates.peak());
        double initialReach = 3 * Math.max(path.at(0).state, initial.mean());
        if (t == 0 && crowded < initialReach) {
            include(step, initialReach);
        }
        double fullest = crowded < step.last ? Math.max(crowded, step.first) : step.last;
        coverRow(t, fullest, message);
        double rate = Math.exp(step.rates.logRate(fullest - step.removed));
        if (t + 2 < length && steps.get(t + 1).rates.peak() < 3 * rate) {
            include(steps.get(t + 1), 3 * rate);
        }
    }
}
