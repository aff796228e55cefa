package org.muster.models.internal.count.expected;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Transition;

/** The expected states of a batch of count chains, given their removals but none of their counts. Thread-safe. */
interface ExpectedStates {
    /** Chooses how to find them, given the K over which any scale distribution is spread. */
    static ExpectedStates of(CountChains chains, int scaleBound) {
        CountObservations data = chains.observations();
        boolean linear = !(chains.transition() instanceof Transition.Regulated)
                && IntStream.range(0, data.steps()).allMatch(step -> data.removed(step) == 0);
        return linear
                ? new RecursiveExpectedStates(chains, scaleBound)
                : new SmoothedExpectedStates(chains, scaleBound);
    }

    /** Returns each step's expected state, before its removal. */
    double[] bySteps(double[] coefficients);

    /** Returns the gradient of each group's sum of those. */
    double[][] gradients(double[] coefficients, Groups groups);

    /** A sharing out of steps among so many groups. */
    record Groups(int count, IntUnaryOperator ofStep) {
        double[] sums(double[] bySteps) {
            double[] sums = new double[count];
            for (int step = 0; step < bySteps.length; step++) {
                sums[ofStep.applyAsInt(step)] += bySteps[step];
            }
            return sums;
        }
    }
}
