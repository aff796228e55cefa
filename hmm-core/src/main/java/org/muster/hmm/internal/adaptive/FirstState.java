package org.muster.hmm.internal.adaptive;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.hmm.internal.summation.ArrayMath;
import org.muster.hmm.internal.summation.GradedLattice;
import org.muster.hmm.internal.summation.Interpolant;
import org.muster.hmm.internal.summation.LatticeDistribution;

/** The sum of the first step's message over its states, which is the chain's likelihood. */
final class FirstState {
    /** A part of the sum whose logarithm is this far below the whole's does not matter. */
    private static final double NEGLIGIBLE = 31;

    final GradedLattice lattice = new GradedLattice();

    /** At each state of the lattice: its probability given all the data, and that times its weight. */
    double[] probabilities = {};

    double[] shares = {};

    private final ArrayMath math;
    private double[] nodes = {};
    private double[] values = {};
    private double[] slopes = {};
    private double[] variances = {};

    FirstState(ArrayMath math) {
        this.math = math;
    }

    /** Returns 1 if a step's window ends before its message has died away, −1 if it starts too late, or else 0. */
    int overrun(Step step) {
        int count = survey(step.message);
        double least = highest(count) - NEGLIGIBLE - Math.log(step.last - step.first + 1);
        return step.last < step.greatest && values[count - 1] > least
                ? 1
                : step.first > step.least && values[0] > least ? -1 : 0;
    }

    private int survey(Interpolant message) {
        int count = message.size();
        nodes = ArrayMath.room(nodes, count);
        values = ArrayMath.room(values, count);
        message.nodes(nodes);
        Arrays.fill(values, 0, count, 0);
        message.addValues(nodes, count, values);
        return count;
    }

    private double highest(int count) {
        double highest = LogSpace.ZERO;
        for (int i = 0; i < count; i++) {
            highest = Math.max(highest, values[i]);
        }
        return highest;
    }

    /**
     * Returns the logarithm of the sum.
     *
     * @param needed gives the variance that the lattice must resolve at a state, given that of the message there
     */
    double sum(Step step, DoubleBinaryOperator needed) {
        layOut(step, needed);
        int count = lattice.count;
        probabilities = ArrayMath.room(probabilities, count);
        shares = ArrayMath.room(shares, count);
        Arrays.fill(probabilities, 0, count, 0);
        step.message.addValues(lattice.states, count, probabilities);
        double largest = math.relativeToLargest(probabilities, probabilities, count);
        double total = 0;
        for (int i = 0; i < count; i++) {
            total += lattice.weights[i] * probabilities[i];
        }
        for (int i = 0; i < count; i++) {
            probabilities[i] /= total;
            shares[i] = lattice.weights[i] * probabilities[i];
        }
        return largest + Math.log(total);
    }

    /** Asks for each stretch between two nodes that may matter, with a stride that suits both its ends. */
    private void layOut(Step step, DoubleBinaryOperator needed) {
        int count = survey(step.message);
        slopes = ArrayMath.room(slopes, count);
        variances = ArrayMath.room(variances, count);
        for (int i = 0; i < count; i++) {
            slopes[i] = step.message.slope(Math.min(nodes[i], step.last - 1));
            variances[i] = step.smoothness(nodes[i]);
        }
        double least = highest(count) - NEGLIGIBLE;
        lattice.clear();
        if (count == 1) {
            lattice.require(step.last, step.last, 0);
        }
        for (int i = 1; i < count; i++) {
            double width = nodes[i] - nodes[i - 1];
            double top = Math.max(values[i - 1], values[i]);
            if (width > 1 && slopes[i - 1] > 0 && slopes[i] < 0) {
                top = Math.max(top, Math.min(values[i - 1] + slopes[i - 1] * width, values[i] - slopes[i] * width));
            }
            if (top + Math.log(width) >= least) {
                lattice.require(nodes[i - 1], nodes[i], needed.applyAsDouble(nodes[i - 1], variances[i - 1]));
                lattice.require(nodes[i - 1], nodes[i], needed.applyAsDouble(nodes[i], variances[i]));
                if (nodes[i] == step.greatest) {
                    lattice.endAbruptly();
                }
            }
        }
        lattice.build();
    }

    /** Returns the first state's distribution given all the data, after a sum. */
    LatticeDistribution distribution() {
        return LatticeDistribution.of(lattice, probabilities);
    }
}
