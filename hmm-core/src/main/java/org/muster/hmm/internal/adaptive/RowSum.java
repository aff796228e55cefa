package org.muster.hmm.internal.adaptive;

import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.Densities;
import org.muster.hmm.internal.count.IntervalRates;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.hmm.internal.summation.ArrayMath;
import org.muster.hmm.internal.summation.LatticeDistribution;
import org.muster.hmm.internal.summation.ModeSearch;
import org.muster.hmm.internal.summation.Tails;

/**
 * One row of a backward step: Σ Δ(n, m) exp(message(m)) over the next states m, for one n.
 *
 * <p>The terms' peak and curvature give a window and a stride. The terms themselves then show whether the window was
 * wide enough and the stride short enough, and the sum is repeated until both are.
 */
final class RowSum {
    /** The largest share of the sum that may lie past an end. */
    private static final double NEGLIGIBLE = 1e-12;

    /** Minus the logarithm of the share that a stride may get wrong. */
    private static final double ALIASING = 27;

    /** A peak whose logarithm is this far below another's adds nothing. */
    private static final double LESSER_PEAK = 40;

    /** A step that needs more terms has lost its accuracy to rounding, at rates that no population has. */
    private static final double MOST_TERMS = 2e7;

    final NextState next = new NextState();
    final Convolution convolution;

    /** The states of the last sum, their terms as shares of the largest, the total of those, and the largest. */
    double[] states = {};

    double[] terms = {};
    double total;
    double logLargest;
    int count;
    double stride;

    /** The share of the transition's variance that is left given the data. */
    double gain;

    /** The states that the row can reach within the next step's window. */
    double least;

    double greatest;

    /** After a sum that was NaN: 1 if the next step's window ends too soon, −1 if it starts too late, or else 0. */
    int overrun;

    private final ArrayMath math;
    private final CumulantSum cumulants;
    private IntervalRates rates;
    private Step ahead;
    private double mode;

    private double work;
    private double plannedStride;
    private double below;
    private double above;

    /** Where there may be several peaks: the message's nodes, and the terms' slope at each if the rate were 1. */
    private double[] nodes = {};

    private double[] slopes = {};
    private int nodeCount;
    private double[] peaks = {};
    private double[] heights = {};

    RowSum(Step any, ArrayMath math) {
        this.math = math;
        convolution = new Convolution(next, math);
        cumulants = new CumulantSum(next, math);
        rates = any.rates;
        ahead = any;
    }

    /** Moves to the interval between two steps, the later of which has its message. */
    void select(Step from, Step to) {
        rates = from.rates;
        ahead = to;
        work = 0;
        nodeCount = rates.isRegulated() ? to.message.size() - 1 : 0;
        if (nodeCount > 0) {
            nodes = ArrayMath.room(nodes, nodeCount + 1);
            slopes = ArrayMath.room(slopes, nodeCount + 1);
            peaks = ArrayMath.room(peaks, nodeCount + 1);
            heights = ArrayMath.room(heights, nodeCount + 1);
            to.message.nodes(nodes);
            for (int i = 0; i < nodeCount; i++) {
                slopes[i] = to.message.slope(nodes[i]) - Math.log(nodes[i] + 0.5);
            }
        }
    }

    /**
     * Returns the logarithm of the sum for so many parents, or NaN if it runs out of the next step's window or cannot be had.
     *
     * @param tape where to record the row, if anywhere
     */
    double sum(double parents, @Nullable RowTape tape) {
        next.select(parents, rates);
        if (!(next.rate < Step.LARGEST)) {
            overrun = 0;
            return Double.NaN;
        }
        double log = hasOnePeak() ? cumulants.sum(ahead.message) : Double.NaN;
        if (!Double.isNaN(log)) {
            if (tape != null) {
                cumulants.record(tape);
            }
            return log;
        }
        if (!locate()) {
            return Double.NaN;
        }
        log = refine(true);
        if (tape != null) {
            double surplus = 0;
            for (int j = 0; j < count; j++) {
                surplus += terms[j] * convolution.surpluses[j];
            }
            tape.add(next, states, terms, count, total, surplus / total);
        }
        return log;
    }

    /**
     * Finds a row's terms on a lattice, and returns whether it has any. The windows have been accepted, so a row between
     * two nodes that just touches an end is let pass.
     */
    boolean findTerms(double parents) {
        return locate(parents) && !Double.isNaN(refine(false));
    }

    /** Finds the last row's terms again, on a lattice twice as fine. */
    void halveStride() {
        stride = Math.ceil(stride / 2);
        evaluate();
    }

    /** Returns the stride that the last terms need, away from any end of the possible states at which they stop short. */
    double smoothStride() {
        return count > 1 && (states[0] == ahead.least || states[count - 1] == ahead.greatest) ? plannedStride : stride;
    }

    private double refine(boolean strict) {
        plannedStride = stride;
        while (true) {
            work += (Math.min(below, mode - least) + Math.min(above, greatest - mode)) / stride;
            if (strict && work > MOST_TERMS) {
                return Double.NaN;
            }
            evaluate();
            if (!(logLargest > LogSpace.ZERO)) {
                return Double.NaN;
            }
            boolean wideEnough = checkEnd(-1, 0, 1);
            wideEnough &= checkEnd(1, count - 1, count - 2);
            if (strict && overrun != 0) {
                return Double.NaN;
            }
            double log = logLargest + Math.log(total);
            if (wideEnough && isSmooth(log)) {
                return next.logScale + (logLargest + Math.log(total * stride));
            }
            stride = wideEnough ? Math.floor(stride / 2) : stride;
        }
    }

    /** Finds the peak, the tilt, the window and the stride. Returns false if the next step's window is out of reach. */
    boolean locate(double parents) {
        next.select(parents, rates);
        return locate();
    }

    private boolean locate() {
        least = Math.max(next.least(), ahead.first);
        greatest = Math.min(next.greatest(), ahead.last);
        overrun = least <= greatest ? 0 : least > ahead.last ? 1 : -1;
        if (overrun != 0) {
            return false;
        }
        double guess = next.expected();
        below = above = 0;

        stride = Double.POSITIVE_INFINITY;
        if (nodeCount > 0 && least < greatest) {
            coverPeaks(guess);
        } else {
            mode = ModeSearch.find(next, ahead.message, least, greatest, guess);
            cover(mode);
        }
        return true;
    }

    private boolean hasOnePeak() {
        for (int i = 1; i < nodeCount; i++) {
            if (slopes[i] + next.logRate > 0 && !(slopes[i - 1] + next.logRate > 0)) {
                return false;
            }
        }
        return true;
    }

    /** Crowding can give a message several peaks. One lies wherever the slope turns from rising to falling. */
    private void coverPeaks(double guess) {
        double logRate = next.logRate;
        int found = 0;
        int highest = 0;
        boolean rising = true;
        for (int i = 0; i <= nodeCount; i++) {
            boolean rose = rising;
            rising = i < nodeCount && slopes[i] + logRate > 0;
            if (rose && !rising) {
                double peak = ModeSearch.find(next, ahead.message, i == 0 ? least : nodes[i - 1] + 1, nodes[i], guess);
                peaks[found] = peak;
                heights[found] = ahead.message.value(peak)
                        + Densities.logPoissonAtMean(peak)
                        + (peak == 0 ? 0 : peak * (1 + logRate - Math.log(peak)));
                highest = heights[found] > heights[highest] ? found : highest;
                found++;
            }
        }
        mode = peaks[highest];
        for (int i = 0; i < found; i++) {
            if (i == highest || heights[i] > heights[highest] - LESSER_PEAK) {
                cover(peaks[i]);
            }
        }
    }

    /** Tilts to a peak, and makes the window and the stride suit it. */
    private void cover(double peak) {
        double curvature = next.tiltTo(peak, ahead.message, ahead.first, ahead.last);
        gain = 1 / Math.max(0.25, 1 + curvature * next.variance);
        double variance = gain * next.variance;
        double reach = Math.max(1, Tails.reach(variance));
        below = Math.max(below, mode - peak + reach);
        above = Math.max(above, peak - mode + reach);
        stride = Math.min(stride, Tails.stride(ahead.regularity * Math.min(variance, next.variance)));
    }

    private void evaluate() {
        stride = convolution.align(stride);
        double before = Math.min(Math.rint(below / stride), Math.floor((mode - least) / stride));
        double others = before + Math.min(Math.rint(above / stride), Math.floor((greatest - mode) / stride));
        Convolution.requireTabulable(others);
        count = (int) others + 1;
        states = ArrayMath.room(states, count);
        terms = ArrayMath.room(terms, count);
        for (int j = 0; j < count; j++) {
            states[j] = mode + (j - before) * stride;
        }
        convolution.fill(states[0], stride, count);
        double[] logs = convolution.logs;
        ahead.message.addValues(states, count, logs);
        logLargest = math.relativeToLargest(logs, terms, count);
        double sum = 0;
        for (int j = 0; j < count; j++) {
            sum += terms[j];
        }
        total = sum;
    }

    /** Returns whether the terms stop in a fit way at one end. If not, it mends the window or the stride. */
    private boolean checkEnd(int side, int end, int inner) {
        double limit = NEGLIGIBLE * total;
        if (terms[end] <= limit) {
            return true;
        }
        double beyond = states[end] + side * stride;
        if (beyond >= least && beyond <= greatest) {
            // The terms to come fall at least as fast as the last two.
            if (count > 1 && terms[end] * terms[end] <= limit * (terms[inner] - terms[end])) {
                return true;
            }
            below += side < 0 ? below / 2 + stride : 0;
            above += side > 0 ? above / 2 + stride : 0;
            return false;
        }
        if (side < 0
                ? least > Math.max(next.least(), ahead.least)
                : greatest < Math.min(next.greatest(), ahead.greatest)) {
            overrun = side;
        }
        // A sum that stops short is not smooth there.
        boolean everyState = stride == 1 && (count == 1 || Math.abs(states[end] - states[inner]) == 1);
        stride = 1;
        return everyState;
    }

    /** Near a term whose logarithm has a second difference of −c, the stride errs by exp(−2π² / c) times the term. */
    private boolean isSmooth(double logTotal) {
        double[] logs = convolution.logs;
        for (int j = 1; stride > 1 && j < count - 1; j++) {
            double margin = logs[j] - logTotal + ALIASING;
            if (margin > 0 && margin * (2 * logs[j] - logs[j - 1] - logs[j + 1]) > 2 * Math.PI * Math.PI) {
                return false;
            }
        }
        return true;
    }

    /** Returns the distribution of the next state, given the parents of the last sum and all the data. */
    LatticeDistribution distribution() {
        return LatticeDistribution.evenlySpaced(states[0], stride, convolution.logs, count);
    }
}
