package org.muster.models.internal.count.bound;

import java.util.concurrent.atomic.LongAccumulator;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.evaluation.StateDistribution;

/** Finds the highest state that matters in any of the distributions that it is given. Thread-safe. */
public final class HighestState implements Marginals {
    /** To drop a tail that starts this low at each of a million steps costs a log-likelihood less than 1e-6. */
    private static final double NEGLIGIBLE = 1e-13;

    private final LongAccumulator highest = new LongAccumulator(Math::max, 0);

    @Override
    public void accept(int step, double[] probabilities, int states) {
        int state = states - 1;
        while (state > 0 && probabilities[state] < NEGLIGIBLE) {
            state--;
        }
        highest.accumulate(state);
    }

    @Override
    public void accept(int step, StateDistribution distribution) {
        highest.accumulate(distribution.most());
    }

    public long get() {
        return highest.get();
    }
}
