package org.muster.models.internal.count.expected;

import java.util.function.IntUnaryOperator;

/** The expected states of a batch of count chains, given their removals but none of their counts. Thread-safe. */
interface ExpectedStates {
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
