package org.muster.hmm.internal.count;

import java.util.Arrays;

/**
 * An {@link EmissionTable} for a kernel that visits every state in a range. Its arrays are indexed by state, which
 * includes those removed. It belongs to one thread.
 */
public final class ListedEmission {
    private final CountObservations data;
    private final EmissionTable table;
    private double[] present = new double[0];
    private double[] values = new double[0];
    private int removed;

    public ListedEmission(CountObservations data, EmissionTable table) {
        this.data = data;
        this.table = table;
    }

    /** Moves to a step. */
    public void select(int step, double[] coefficients) {
        removed = data.removed(step);
        table.select(step, coefficients);
    }

    /** Returns the least state that the step's counts allow, which is infinite if they allow none. */
    public double floor() {
        return table.least() > table.greatest() ? Double.POSITIVE_INFINITY : removed + table.least();
    }

    /** Returns an upper bound on the log-probability of the step's counts in this state and all higher ones. */
    public double logCeiling(int state) {
        double least = Math.max(state - removed, table.least());
        return least > table.greatest() ? Double.NEGATIVE_INFINITY : table.logCeiling(least);
    }

    /** Writes the log-probability of the step's counts in each state of {@code [from, to)}. */
    public void fill(int from, int to, double[] logProbabilities) {
        int first = first(from, to);
        int count = list(first, to);
        table.fill(present, count, values);
        Arrays.fill(logProbabilities, from, to, Double.NEGATIVE_INFINITY);
        System.arraycopy(values, 0, logProbabilities, first, count);
    }

    /** Adds the step's part of the gradient, given its smoothed distribution, which lies in {@code [from, to)}. */
    public void pullBack(int from, int to, double[] probabilities, double[] gradient) {
        int first = first(from, to);
        int count = list(first, to);
        System.arraycopy(probabilities, first, values, 0, count);
        table.pullBack(present, values, count, gradient);
    }

    /** Returns the first state of a range that is not too low for the counts, or else the range's end. */
    private int first(int from, int to) {
        return (int) Math.clamp(removed + table.least(), from, to);
    }

    /** Lists the numbers present from that state on, as far as the counts allow, and returns how many there are. */
    private int list(int first, int to) {
        int count = (int) Math.clamp(removed + table.greatest() + 1, first, to) - first;
        if (present.length < count) {
            present = new double[Math.max(count, 2 * present.length)];
            values = new double[present.length];
        }
        for (int i = 0; i < count; i++) {
            present[i] = first - removed + i;
        }
        return count;
    }
}
