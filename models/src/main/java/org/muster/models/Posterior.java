package org.muster.models;

import java.util.List;
import org.muster.hmm.Density;
import org.muster.hmm.Engine;

/**
 * A model's posterior density, with its data loaded into a back end and its hidden states summed out. Close it.
 *
 * <p>A <em>draw</em> is an array of the {@linkplain #quantities() quantities}: the coefficients on their link scales,
 * random effects among them, and then the random effects' standard deviations.
 *
 * <p>Like a {@link Likelihood}, it serves one thread at a time, and throws an {@link IllegalStateException} at a second
 * one or once it is closed. A sampler forks it to run chains in parallel.
 */
public interface Posterior extends Density {
    /** Returns where it computes. */
    Engine engine();

    /** Returns a line for each prior that is in force, defaults included. */
    List<String> priors();

    /**
     * Returns whether a quantity is one level's random effect. There may be thousands of those.
     *
     * @param quantity its place among the {@link #quantities()}, from 0
     */
    boolean isRandomEffect(int quantity);

    /** Returns the points at which the parameters are worth reporting. Their methods take a draw as coefficients. */
    List<NaturalValue> naturalValues();

    /**
     * Returns the widely applicable information criterion of some draws.
     *
     * @param draws such as {@code Draws.pooled()}
     */
    Waic waic(List<double[]> draws);
}
