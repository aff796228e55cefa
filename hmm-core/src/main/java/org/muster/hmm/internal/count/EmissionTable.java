package org.muster.hmm.internal.count;

import java.util.List;
import org.muster.hmm.internal.predictor.Predictor;

/**
 * The probability of one step's counts, as a function of the number present after its removals. That number has no
 * bound, so the table is filled on demand. Numbers present are whole, in any order, and held as doubles.
 *
 * <p>The probability is positive from {@link #least} to {@link #greatest}, and 0 elsewhere. In that range its logarithm
 * must be smooth in the number present, since a kernel may visit only every so many states.
 *
 * <p>A table belongs to one thread, and allocates nothing in a steady state. What it returns depends only on the last
 * call of {@link #select}.
 */
public interface EmissionTable {
    /** Moves to a step, which may have no visits. The coefficients are on loan until the next call. */
    void select(int step, double[] coefficients);

    /** Returns the least number present that the counts allow. It is above {@link #greatest} if they allow none. */
    double least();

    /** Returns the greatest number present that the counts allow, which is usually infinite. */
    double greatest();

    /**
     * Writes the log-probability of the counts at each of the first {@code count} numbers present, all of which are
     * from {@link #least} to {@link #greatest}.
     */
    void fill(double[] present, int count, double[] logProbabilities);

    /**
     * Returns an upper bound on the log-probability at this number present and all greater ones. The number is from
     * {@link #least} to {@link #greatest}.
     *
     * <p>0 is always right. A tighter one makes small counts far quicker, since it proves that higher states may be
     * skipped. A visit whose probability has one peak is bounded by its own value, once that has begun to fall.
     */
    default double logCeiling(double present) {
        return 0;
    }

    /**
     * Adds to a gradient the weighted sum of the log-probability's gradients at the first {@code count} numbers
     * present, all of which are from {@link #least} to {@link #greatest}.
     *
     * @param weights their sum is 1, and some may be negative, as in a rule of interpolation
     */
    void pullBack(double[] present, double[] weights, int count, double[] gradient);

    /**
     * Returns roughly how much the log-probability rises from one number present to the next, both of which are allowed.
     * This and {@link #curvature} only guide the search for a window, so a table overrides them only for speed.
     */
    default double slope(double present) {
        double reach = Math.min(reach(present), greatest() - present - 1);
        double[] logs = {present - reach, present + 1 + reach};
        fill(logs.clone(), 2, logs);
        return (logs[1] - logs[0]) / (2 * reach + 1);
    }

    /** Returns roughly how much {@link #slope} falls from one number present to the next. */
    default double curvature(double present) {
        double next = Math.min(present + 1 + reach(present), greatest() - 1);
        return next > present ? (slope(present) - slope(next)) / (next - present) : 0;
    }

    /** Returns a distance over which the log-probability is nearly linear, and its change is well above rounding. */
    private double reach(double present) {
        return Math.floor(Math.sqrt(present - least()) / 4);
    }

    /** Makes tables. It may be called by several threads at once. */
    @FunctionalInterface
    interface Factory {
        /** Returns a new table of these data, given the predictors of its {@link Emission.Tabulated emission}. */
        EmissionTable create(CountObservations observations, List<Predictor> predictors);
    }
}
