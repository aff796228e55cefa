package org.muster.hmm.internal.adaptive;

import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.EmissionTable;
import org.muster.hmm.internal.count.IntervalRates;
import org.muster.hmm.internal.summation.Interpolant;

/** One step of the chain in hand: its parameters, its window, and what the backward pass finds there. */
final class Step {
    /** The largest state. Doubles count no further than about twice this. */
    static final double LARGEST = 4e15;

    /** The message may be singular just below the least state, so a stride stays well within the distance to there. */
    private static final double VARIANCE_BY_SQUARED_DISTANCE = 1.0 / 16;

    final EmissionTable emission;

    /** The rates of the interval that follows, if one does. */
    final IntervalRates rates;

    /** The log-probability of this step's counts and all later ones, given the state; at the first, with the state's. */
    final Interpolant message;

    double removed;

    /** The states from which the data from here on are possible. */
    double least;

    double greatest;

    /** The window: the states at which the message is known. */
    double first;

    double last;

    /** The share of its variance that a sum over this message may count on in choosing a stride. */
    double regularity;

    private final double[] present = new double[1];
    private final double[] log = new double[1];

    Step(CountChains chains, Interpolant.Workspace workspace) {
        emission = chains.emission().table(chains.observations());
        rates = new IntervalRates(chains.transition());
        message = new Interpolant(workspace);
    }

    /** Returns the variance of the narrowest feature of the message near a state. */
    double smoothness(double state) {
        message.slope(Math.min(state, last - 1));
        double distance = Math.max(0, state - least - Interpolant.IRREGULAR);
        return Math.min(regularity / Math.abs(message.curvature()), VARIANCE_BY_SQUARED_DISTANCE * distance * distance);
    }

    double logEmission(double state) {
        present[0] = state - removed;
        emission.fill(present, 1, log);
        return log[0];
    }
}
