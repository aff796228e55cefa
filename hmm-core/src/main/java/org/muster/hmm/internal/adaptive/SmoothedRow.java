package org.muster.hmm.internal.adaptive;

import java.util.Arrays;
import org.muster.hmm.internal.summation.ArrayMath;

/** The distribution of the next state given one state of a lattice and all the data, and that state's own probability. */
final class SmoothedRow {
    /** How many of its widths the kernel of {@link #density} reaches. */
    static final double KERNEL_REACH = 9.5;

    /** The even polynomial Σ (−1)ᵏ He₂ₖ(z) / (2ᵏ k!), for k below 8, by powers of z², over √(2π). */
    private static final double[] KERNEL = kernel(8);

    final double parents;
    final double tilt;

    /** The next states that matter. */
    final double first;

    final double last;

    /** Adding this to the logarithm of one of the row's terms gives the joint log-probability of the two states. */
    final double logShare;

    /** How far the next state moves from this row to its neighbour. */
    final double spacing;

    /** The variance of the narrowest feature of the next state's distribution here. */
    final double smoothness;

    /** Whether the lattice is too coarse for the rows here to overlap smoothly. */
    final boolean isIsolated;

    private final double[] states;
    private final double[] shares;

    SmoothedRow(RowSum row, double share, double spacing, double smoothness, boolean isIsolated) {
        parents = row.next.parents;
        tilt = row.next.tilt;
        first = Math.max(row.least, row.states[0] - row.stride + 1);
        last = Math.min(row.greatest, row.states[row.count - 1] + row.stride - 1);
        logShare = Math.log(share / (row.total * row.stride)) - row.logLargest;
        this.spacing = spacing;
        this.smoothness = smoothness;
        this.isIsolated = isIsolated;
        states = Arrays.copyOf(row.states, row.count);
        shares = new double[row.count];
        Arrays.setAll(shares, j -> share * row.terms[j] / row.total);
    }

    private static double[] kernel(int terms) {
        double[] coefficients = new double[terms];
        double ofTerm = 1 / Math.sqrt(2 * Math.PI);
        for (int k = 0; k < terms; k++) {
            double coefficient = ofTerm;
            for (int power = 0; power <= k; power++) {
                coefficients[power] += coefficient;
                coefficient *= (power - k) / ((power + 1.0) * (2 * power + 1));
            }
            ofTerm *= (2 * k + 1.0) / (2 * k + 2);
        }
        return coefficients;
    }

    /**
     * Returns the row's part in the probability of a state, through a kernel that spreads the row over some width. The
     * kernel's moments vanish up to the fifteenth, so it leaves a distribution that is four times as wide unchanged.
     */
    double density(double state, double width, double[] scratch, ArrayMath math) {
        double reciprocal = 1 / width;
        for (int j = 0; j < states.length; j++) {
            double z = (states[j] - state) * reciprocal;
            scratch[j] = -0.5 * z * z;
        }
        math.exp(scratch, 0, scratch, states.length);
        double sum = 0;
        for (int j = 0; j < states.length; j++) {
            double z = (states[j] - state) * reciprocal;
            double polynomial = 0;
            for (int power = KERNEL.length - 1; power >= 0; power--) {
                polynomial = polynomial * (z * z) + KERNEL[power];
            }
            sum += shares[j] * scratch[j] * polynomial;
        }
        return sum * reciprocal;
    }

    int size() {
        return states.length;
    }
}
