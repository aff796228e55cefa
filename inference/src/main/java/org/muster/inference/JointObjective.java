package org.muster.inference;

import java.util.List;
import org.muster.hmm.Objective;

/**
 * A {@linkplain Objectives#sum sum of objectives}, which can hand each of its terms its own part of a result.
 *
 * <p>It is for callers to use and not to implement, so it may gain methods.
 */
public interface JointObjective extends Objective {
    /** Returns the names of the coefficients that more than one term has. */
    List<String> shared();

    /**
     * Returns one term's coefficients in its own order, as its {@code abundance} or {@code simulate} would take them.
     *
     * @param term one that was summed or renamed to make this objective
     * @param coefficients those of the sum, such as {@link Fit#estimates()}
     * @throws IllegalArgumentException if it is not such a term, or the array has the wrong length
     */
    double[] coefficientsOf(Objective term, double[] coefficients);

    /**
     * Returns one term's draws, as {@link Draws#pooled()} would if it had been sampled alone.
     *
     * @param term one that was summed or renamed to make this objective
     * @throws IllegalArgumentException if it is not such a term, or the draws are not of this objective
     */
    List<double[]> drawsOf(Objective term, Draws draws);
}
