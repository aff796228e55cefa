package org.muster.hmm.internal.adaptive;

import org.muster.hmm.internal.summation.ArrayMath;

/** What the gradient needs of the rows that one step evaluated, in their order. */
final class RowTape {
    private static final double NEGLIGIBLE = 1e-17;

    int size;

    /** For each row: the number present, and the derivatives of its log sum in logit ω and in the log rate. */
    double[] present = {};

    double[] byLogit = {};
    double[] byLogRate = {};

    /** For each row, the derivative of the chain's log-likelihood in its value. */
    double[] weights = {};

    /** For all the rows in turn: the next states that each one summed over, and their shares of its sum. */
    double[] states = {};

    double[] shares = {};
    int terms;

    private double[] ends = {};

    void clear() {
        size = terms = 0;
    }

    /** Adds a row that has no next state. */
    void add(double number) {
        if (present.length < size + 1 + ArrayMath.PADDING) {
            present = ArrayMath.room(present, size + 1);
            byLogit = ArrayMath.room(byLogit, size + 1);
            byLogRate = ArrayMath.room(byLogRate, size + 1);
            weights = ArrayMath.room(weights, size + 1);
            ends = ArrayMath.room(ends, size + 1);
        }
        present[size] = number;
        ends[size++] = terms;
    }

    /**
     * Adds a row that has these terms at these next states.
     *
     * @param moreSurvivors how far the mean number of survivors, given the data, lies above their tilted mean
     */
    void add(NextState next, double[] at, double[] values, int count, double total, double moreSurvivors) {
        states = ArrayMath.room(states, terms + count);
        shares = ArrayMath.room(shares, terms + count);
        double tiltedMean = next.survivors + next.recruits;
        double scale = 1 / total;
        double moreInAll = 0;
        int end = terms;
        for (int j = 0; j < count; j++) {
            double share = values[j] * scale;
            moreInAll += share * (at[j] - tiltedMean);
            states[end] = at[j];
            shares[end] = share;
            end += Math.abs(share) > NEGLIGIBLE ? 1 : 0;
        }
        terms = end;
        add(next.parents);
        byLogit[size - 1] = (next.survivors - next.expectedSurvivors()) + moreSurvivors;
        byLogRate[size - 1] = (next.recruits - next.rate) + (moreInAll - moreSurvivors);
    }

    /** Multiplies each share by its row's weight, which makes it the derivative in the next message at that state. */
    void weighShares() {
        for (int row = 0, j = 0; row < size; row++) {
            for (int end = (int) ends[row]; j < end; j++) {
                shares[j] *= weights[row];
            }
        }
    }
}
