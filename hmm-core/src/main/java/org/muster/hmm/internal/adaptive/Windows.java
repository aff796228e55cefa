package org.muster.hmm.internal.adaptive;

import java.util.ArrayList;
import java.util.List;
import org.muster.hmm.internal.count.IntervalRates;

/**
 * Chooses each step's window.
 *
 * <p>It first finds the likeliest path, by Newton's method in sweeps: backwards to approximate each message, and
 * forwards to take the peak of each row. The first window then holds all that matters of the first state, and each later
 * one holds every row of the window before. None of this need be exact, since the sums report a window that is too small.
 */
final class Windows {
    /** The largest state. Doubles count no further than about twice this. */
    static final double LARGEST = 4e15;

    private static final int MOST_SWEEPS = 40;

    /** After so many sweeps the path moves only halfway, which stops it from cycling. */
    private static final int UNDAMPED_SWEEPS = 6;

    /** How far below its peak the first state's log-probability is at the ends of its window. */
    private static final double FIRST_DROP = 42;

    /** How much further than a row should need its window reaches, at first. */
    private static final double MARGIN = 1.5;

    /** A curvature that holds a state in place. */
    private static final double PINNED = 1e3;

    private final List<Step> steps;
    private final InitialDensity initial;
    private final List<ApproximateMessage> messages = new ArrayList<>();
    private final NextState next = new NextState();
    private int length;
    private double margin;

    /** The curvature of the message at the peak that was last found. */
    private double curvature;

    Windows(List<Step> steps, InitialDensity initial) {
        this.steps = steps;
        this.initial = initial;
    }

    /** Sets the windows of the first so many steps, which know the states that are possible. */
    void choose(int length) {
        this.length = length;
        while (messages.size() < length) {
            messages.add(new ApproximateMessage(steps.get(messages.size())));
        }
        for (int t = 0; t < length; t++) {
            Step step = steps.get(t);
            messages.get(t).state = step.least;
            messages.get(t).match(0, 0);
            step.first = step.greatest;
            step.last = step.least;
        }
        for (int sweep = 0; !sweepForward(sweep) && sweep < MOST_SWEEPS; sweep++) {
            sweepBackward();
        }
        margin = MARGIN;
        Step start = steps.getFirst();
        // A second peak, at or near 0, would be out of sight of the first.
        boolean fromLeast = (initial.peaksAtZero() && start.least == 0) || (length > 1 && start.rates.isRegulated());
        start.first = fromLeast ? start.least : firstEnd(-1, start.least);
        start.last = firstEnd(1, Math.min(start.greatest, LARGEST));
        coverRows(0);
    }

    /** Doubles a step's window on one side, and widens the later ones to suit. */
    void widen(int t, int side) {
        Step step = steps.get(t);
        double width = step.last - step.first + 16;
        include(step, side < 0 ? step.first - width : step.last + width);
        margin *= 1.2;
        coverRows(t);
    }

    /** Returns whether every window stops short of {@link #LARGEST}. */
    boolean areCountable() {
        for (int t = 0; t < length; t++) {
            if (!(steps.get(t).first <= steps.get(t).last && steps.get(t).last < LARGEST)) {
                return false;
            }
        }
        return true;
    }

    private static void include(Step step, double state) {
        double allowed = Math.min(Math.max(Math.rint(state), step.least), Math.min(step.greatest, LARGEST));
        step.first = Math.min(step.first, allowed);
        step.last = Math.max(step.last, allowed);
    }

    /** Moves the path, and returns whether it has settled. */
    private boolean sweepForward(int sweep) {
        boolean settled = sweep > 0 || length == 1;
        for (int t = 0; t < length; t++) {
            ApproximateMessage message = messages.get(t);
            Step step = message.step;
            double old = message.state;
            double limit = Math.min(step.greatest, sweep == 0 ? LARGEST : Math.min(LARGEST, 30 * old + 100));
            double state = t == 0
                    ? ModeSearch.find(initial, message, step.least, limit, old)
                    : peak(t - 1, messages.get(t - 1).state, limit);
            settled &= Math.abs(state - old) <= 1 + 0.3 * Math.sqrt(old - step.least);
            message.state = sweep < UNDAMPED_SWEEPS ? state : Math.rint((state + old) / 2);
        }
        return settled;
    }

    private void sweepBackward() {
        for (int t = length - 2; t >= 0; t--) {
            IntervalRates rates = steps.get(t).rates;
            Step ahead = steps.get(t + 1);
            double state = tiltToPeak(t, messages.get(t).state);
            double later = state == ahead.least || state == ahead.greatest ? Math.max(curvature, 1) : curvature;
            double sensitivity = next.sensitivity(rates);
            double own = sensitivity * sensitivity * later / (1 + later * next.variance);
            messages.get(t).match(next.slopeInParents(rates), Math.min(own, PINNED));
        }
    }

    /** Returns the likeliest state after one at step t, up to a limit. */
    private double peak(int t, double state, double limit) {
        Step step = steps.get(t);
        ApproximateMessage message = messages.get(t + 1);
        next.select(state - step.removed, step.rates);
        double least = Math.max(next.least(), message.step.least);
        double greatest = Math.max(least, Math.min(next.greatest(), limit));
        double guess = state == messages.get(t).state ? message.state : next.expectedSurvivors() + next.rate;
        return ModeSearch.find(next, message, least, greatest, guess);
    }

    private double tiltToPeak(int t, double state) {
        ApproximateMessage message = messages.get(t + 1);
        Step ahead = message.step;
        double peak = peak(t, state, Math.min(ahead.greatest, LARGEST));
        boolean varies = ahead.least < ahead.greatest;
        next.tiltTo(peak, varies ? message.slope(Math.min(peak, ahead.greatest - 1)) : 0);
        curvature = varies ? Math.max(0, message.curvature()) : PINNED;
        return peak;
    }

    /** Returns where the first state's probability has died away on one side, or else a limit. */
    private double firstEnd(int side, double limit) {
        ApproximateMessage message = messages.getFirst();
        double peak = message.state;
        double top = initial.log(peak) + message.log(peak);
        double room = Math.abs(limit - peak);
        double near = 0;
        double far = Math.min(room, 8 + Math.floor(4 * Math.sqrt(peak)));
        while (far - near > 1 + far / 8) {
            double state = peak + side * far;
            if (far < room && initial.log(state) + message.log(state) + Math.log(far) > top - FIRST_DROP) {
                near = far;
                far = Math.min(room, 2 * far);
            } else {
                double middle = Math.floor((near + far) / 2);
                state = peak + side * middle;
                if (initial.log(state) + message.log(state) + Math.log(middle) > top - FIRST_DROP) {
                    near = middle;
                } else {
                    far = middle;
                }
            }
        }
        return peak + side * far;
    }

    /** Makes each window after step t hold the rows of the one before. */
    private void coverRows(int from) {
        for (int t = from; t < length - 1; t++) {
            Step step = steps.get(t);
            Step ahead = steps.get(t + 1);
            if (step.rates.isRegulated()) {
                coverCrowding(t);
                include(ahead, ahead.least);
            }
            coverRow(t, step.first);
            coverRow(t, step.last);
        }
    }

    private void coverRow(int t, double state) {
        double peak = tiltToPeak(t, state);
        double reach = margin * Tails.reach(next.variance / (1 + curvature * next.variance));
        include(steps.get(t + 1), peak - reach);
        include(steps.get(t + 1), peak + reach);
    }

    /**
     * Past the peak of the births, more parents have fewer offspring, so the data may be best explained from there. But a
     * state far above its mean costs more than any crash that follows can gain.
     */
    private void coverCrowding(int t) {
        Step step = steps.get(t);
        double crowded = step.removed + Math.rint(step.rates.peak());
        if (t == 0 && crowded < 3 * step.last) {
            include(step, Math.max(3 * messages.getFirst().state, 3 * initial.mean()));
        }
        double fullest = Math.clamp(crowded, step.first, step.last);
        coverRow(t, fullest);
        double rate = Math.exp(step.rates.logRate(fullest - step.removed));
        if (t + 2 < length && steps.get(t + 1).rates.peak() < 3 * rate) {
            include(steps.get(t + 1), 3 * rate);
        }
    }
}
