package org.muster.hmm.internal.summation;

import java.util.Arrays;
import org.muster.hmm.TooLargeException;

/**
 * States and weights that stand for every state in a sum whose terms grow smoother as the state rises, as they do under
 * a negative binomial that reaches from 0 to millions.
 *
 * <p>Strides are powers of 2. An abrupt change of stride would cost as much accuracy as an abrupt end. So before the
 * stride doubles, weight passes from the odd states to the even ones along a normal distribution function. Towards an
 * abrupt end the stride halves in the same way, until it is 1.
 */
public final class GradedLattice {
    /** The number of states over which the stride doubles, and the deviation of that normal distribution. */
    private static final int BLEND = 60;

    private static final double BLEND_DEVIATION = 4;

    /** The blend uses up some of the terms' smoothness, which leaves this share of their variance. */
    private static final double VARIANCE_LEFT = 0.6;

    /** More would take minutes to smooth, and gigabytes. */
    private static final int MOST_STATES = 3_000_000;

    private static final double[] PASSED = passedShares();

    public double[] states = {};
    public double[] weights = {};
    public int count;

    /** For each power of 2, the greatest state that needs a stride no longer. */
    private final double[] needs = new double[Long.SIZE];

    private double first;
    private double last;
    private boolean endsAbruptly;

    private static double[] passedShares() {
        double[] shares = new double[BLEND];
        double sum = 0;
        for (int i = 0; i < BLEND; i++) {
            double z = (i - (BLEND - 1) / 2.0) / BLEND_DEVIATION;
            shares[i] = sum += StrictMath.exp(-z * z / 2);
        }
        for (int i = 0; i < BLEND; i++) {
            shares[i] /= sum;
        }
        return shares;
    }

    public void clear() {
        Arrays.fill(needs, -1);
        first = Double.POSITIVE_INFINITY;
        last = -1;
        endsAbruptly = false;
    }

    /** Asks for a range of states, over which the terms are as smooth as a distribution with this variance. */
    public void require(double from, double to, double variance) {
        int level = Math.min(Math.getExponent(Tails.stride(VARIANCE_LEFT * variance)), needs.length - 1);
        needs[level] = Math.max(needs[level], to);
        first = Math.min(first, from);
        last = Math.max(last, to);
    }

    /** Says that the terms still matter at the last state. */
    public void endAbruptly() {
        endsAbruptly = true;
    }

    /** Lays out the states, in increasing order. */
    public void build() {
        int level = 0;
        while (level < needs.length - 1 && needs[level] < 0 && hasRoom(first, Math.scalb(2.0, level), 3)) {
            level++;
        }
        double stride = Math.scalb(1.0, level);
        double needed = needs[level];
        count = 0;
        for (double state = Math.ceil(first / stride) * stride; state <= last; ) {
            if (stride > 1 && !hasRoom(state, stride, 1)) {
                stride /= 2;
                needed = last;
                state = blend(state, stride, true);
            } else if (state > needed && state % (2 * stride) == 0 && hasRoom(state, stride, 4)) {
                state = blend(state, stride, false);
                stride *= 2;
                needed = Math.max(needed, needs[++level]);
            } else {
                add(state, stride);
                state += stride;
            }
        }
    }

    /** Returns whether so many blends fit before an abrupt end. One leaves room for all those of shorter strides. */
    private boolean hasRoom(double state, double stride, int blends) {
        return !endsAbruptly || last - state > blends * (BLEND + 3) * stride;
    }

    /** Passes weight to the even states, or back from them, and returns the state that follows. */
    private double blend(double from, double stride, boolean back) {
        for (int i = 0; i < BLEND && from + i * stride <= last; i++) {
            add(from + i * stride, stride * (1 + (i % 2 == 0 ? 1 : -1) * (back ? 1 - PASSED[i] : PASSED[i])));
        }
        return from + BLEND * stride;
    }

    private void add(double state, double weight) {
        if (count == MOST_STATES) {
            throw new TooLargeException(
                    "At these coefficients a site's abundance is too uncertain to follow, over " + (long) (last - first)
                            + " states. Check the coefficients, and leave out any bound that they press against.");
        }
        states = ArrayMath.room(states, count + 1);
        weights = ArrayMath.room(weights, count + 1);
        states[count] = state;
        weights[count++] = weight;
    }

    /** Returns the distance from one of its states to the next, or from the last to the one before. */
    public double stride(int index) {
        int from = Math.min(index, count - 2);
        return from < 0 ? 1 : states[from + 1] - states[from];
    }

    /** Returns how many of its states are below a point. */
    public int below(double point) {
        int found = Arrays.binarySearch(states, 0, count, point);
        return found >= 0 ? found : -found - 1;
    }
}
