package org.muster.inference;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One kept iteration of a chain. Immutable. */
public final class Draw {
    /**
     * How a draw was made. Metropolis has no trajectory, so its depth and steps are 0 and it never diverges.
     *
     * @param logDensity CmdStan's {@code lp__}: the objective's value
     * @param acceptance {@code accept_stat__}: the mean probability of accepting the points that were proposed
     * @param stepSize {@code stepsize__}: the length of a leapfrog step, or the scale of Metropolis's proposal
     * @param treeDepth {@code treedepth__}: how often the trajectory was doubled
     * @param leapfrogSteps {@code n_leapfrog__}: how many gradients it took
     * @param divergent {@code divergent__}: whether it ended because the integrator failed
     * @param energy {@code energy__}: the kinetic energy, if any, less the log density
     */
    public record Statistics(
            double logDensity,
            double acceptance,
            double stepSize,
            int treeDepth,
            int leapfrogSteps,
            boolean divergent,
            double energy) {}

    private final Statistics statistics;
    private final double[] values;

    /** Makes a draw, such as one that is read back from a file to resume a run. */
    public Draw(Statistics statistics, double[] values) {
        this.statistics = statistics;
        this.values = values.clone();
    }

    /** Returns how it was made. */
    public Statistics statistics() {
        return statistics;
    }

    /** Returns a copy of its quantities, in the order of {@link Draws#names()}. */
    public double[] values() {
        return values.clone();
    }

    double value(int quantity) {
        return values[quantity];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Draw draw && statistics.equals(draw.statistics) && Arrays.equals(values, draw.values);
    }

    @Override
    public int hashCode() {
        return 31 * statistics.hashCode() + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values) + " " + statistics;
    }
}
