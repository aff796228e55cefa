package org.muster.inference.internal.mcmc;

import org.apache.commons.rng.UniformRandomProvider;
import org.muster.inference.Draw;

/** A Markov transition that leaves the target unchanged, and the position that it has reached. */
sealed interface TransitionKernel permits Nuts, Metropolis {
    /** Moves to a position and takes a metric. Returns the log density there. */
    double moveTo(double[] position, MassMatrix metric);

    /** Returns a copy of the position, which a transition that throws leaves as it was. */
    double[] position();

    /** Makes one transition. */
    Draw.Statistics step(double stepSize, UniformRandomProvider random);

    /** Begins to tune the step size for a metric that is new. */
    DualAveraging stepSizeAdaptation(double targetAcceptance, UniformRandomProvider random);

    /** Adds what is known of the current position to a window. */
    void record(AdaptationWindow window);

    /** Returns the metric that a window suggests. */
    MassMatrix learn(AdaptationWindow window);
}
