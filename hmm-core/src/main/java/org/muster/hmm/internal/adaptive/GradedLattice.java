package org.muster.hmm.internal.adaptive;

import java.util.Arrays;

/**
 * States and weights that stand for every state in a sum whose terms grow smoother as the state rises, as they do under
 * a negative binomial that reaches from 0 to millions.
 *
 * <p>Strides are powers of 2. An abrupt change of stride would cost as much accuracy as an abrupt end. So before the
 * stride doubles, weight passes from the odd states to the even ones along a normal distribution function.
 */
final class GradedLattice {
    /** The number of states over which the stride doubles, and the deviation of that normal distribution. */
    private static final int BLEND = 60;

    private static final double BLEND_DEVIATION = 4;

    /** The blend uses up some of the terms' smoothness, which leaves this share of their variance. */
    private static final double VARIANCE_LEFT = 0.6;

    private static final double[] PASSED = passedShares();

    double[] states = {};
    double[] weights = {};
    int count;

    /** For each power of 2, the greatest state that needs a stride no longer. */
    private final double[] needs = new double[Long.SIZE];

    private double first;
    private double last;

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

    void clear() {
        Arrays.fill(needs, -1);
        first = Double.POSITIVE_INFINITY;
        last = -1;
    }

    /** Asks for a range of states, over which the terms are as smooth as a distribution with this variance. */
    void require(double from, double to, double variance) {
        int level = Math.min(Math.getExponent(Tails.stride(VARIANCE_LEFT * variance)), needs.length - 1);
        needs[level] = Math.max(needs[level], to);
        first = Math.min(first, from);
        last = Math.max(last, to);
    }

    /** Lays out the states, in increasing order. */
    void build() {
        int level = 0;
        while (level < needs.length - 1 && needs[level] < 0) {
            level++;
        }
        double stride = Math.scalb(1.0, level);
        double needed = needs[level];
        int blended = -1;
        count = 0;
        for (double state = Math.ceil(first / stride) * stride; state <= last; count++) {
            if (blended < 0 && state > needed && state % (2 * stride) == 0) {
                blended = 0;
            }
            states = ArrayMath.room(states, count + 1);
            weights = ArrayMath.room(weights, count + 1);
            states[count] = state;
            weights[count] = blended < 0 ? stride : stride * (1 + (blended % 2 == 0 ? 1 : -1) * PASSED[blended]);
            state += stride;
            if (blended >= 0 && ++blended == BLEND) {
                blended = -1;
                stride *= 2;
                needed = Math.max(needed, needs[++level]);
            }
        }
    }
}
