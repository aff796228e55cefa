package org.muster.hmm.internal.direct;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.TooLargeException;
import org.muster.hmm.internal.dense.SparsityPattern;
import org.muster.hmm.internal.evaluation.Memory;

/**
 * The recurrences of {@link StepKernel} with an exponent for each state, for a chain that {@link ScaledPasses} cannot
 * vouch for. They are accurate at any values, but several times slower, and keep every step.
 */
final class ExtendedPasses implements ChainPasses {
    private final Trellis trellis;
    private final SparsityPattern pattern;
    private final int states;
    private final ExtendedVector filtered;
    private final ExtendedVector beta;
    private final ExtendedVector adjoint;
    private final ExtendedVector likelihood = new ExtendedVector(1);
    private final ExtendedVector total = new ExtendedVector(1);
    private final boolean[][] reachable;
    private ExtendedVector predicted = new ExtendedVector(0);

    ExtendedPasses(Trellis trellis) {
        this.trellis = trellis;
        pattern = trellis.pattern;
        states = trellis.states;
        filtered = new ExtendedVector(states);
        beta = new ExtendedVector(states);
        adjoint = new ExtendedVector(states);
        reachable = new boolean[2][states];
    }

    /** Returns the length of an array with an entry of so many bytes for each state at each step, if one can fit. */
    static int requireRoom(int steps, int states, int bytes) {
        long length = (long) steps * states;
        String job = "A chain of " + steps + " steps and " + states + " states";
        if (length > Integer.MAX_VALUE - 8) {
            throw new TooLargeException(job + " is too long to hold whole. Cut it into shorter chains.");
        }
        Memory.require((double) length * bytes, () -> job, "cut it into shorter chains");
        return (int) length;
    }

    @Override
    public double forward() {
        if (!isPossible()) {
            return Double.NEGATIVE_INFINITY;
        }
        int steps = trellis.steps();
        if (predicted.length() < (long) steps * states) {
            predicted = new ExtendedVector(requireRoom(steps, states, Double.BYTES + Long.BYTES));
        }
        predicted.clear(0, steps * states);
        for (int i = 0; i < states; i++) {
            predicted.add(i, value(trellis.initial(), 0, i));
        }
        for (int step = 0; step < steps - 1; step++) {
            observe(step);
            for (int k = 0; k < pattern.size(); k++) {
                int i = pattern.row(k);
                int j = pattern.column(k);
                predicted.add((step + 1) * states + j, value(trellis.transition(step), i, j), filtered, i);
            }
        }
        observe(steps - 1);
        sum(filtered, likelihood);
        return likelihood.log(0);
    }

    /** Returns whether some path has no factor of 0, which is far quicker to find than its probability. */
    private boolean isPossible() {
        for (int step = 0; step < trellis.steps(); step++) {
            boolean[] before = reachable[step % 2];
            boolean[] after = reachable[1 - step % 2];
            Arrays.fill(after, false);
            for (int k = 0; step > 0 && k < pattern.size(); k++) {
                int i = pattern.row(k);
                int j = pattern.column(k);
                after[j] = after[j] || (before[i] && value(trellis.transition(step - 1), i, j) > 0);
            }
            boolean any = false;
            for (int i = 0; i < states; i++) {
                boolean arrives = step == 0 ? value(trellis.initial(), 0, i) > 0 : after[i];
                after[i] = arrives && value(trellis.emission(step), 0, i) > 0;
                any |= after[i];
            }
            if (!any) {
                return false;
            }
        }
        return true;
    }

    private double value(int reference, int row, int column) {
        return trellis.values[trellis.index(reference) + row * states + column];
    }

    private void observe(int step) {
        filtered.clear(0, states);
        for (int i = 0; i < states; i++) {
            filtered.add(i, value(trellis.emission(step), 0, i), predicted, step * states + i);
        }
    }

    private void sum(ExtendedVector terms, ExtendedVector sum) {
        sum.clear(0, 1);
        for (int i = 0; i < states; i++) {
            sum.add(0, 1, terms, i);
        }
    }

    @Override
    public boolean backward(double weight, double @Nullable [][] smoothed) {
        boolean wantsGradient = trellis.wantsGradient();
        for (int step = trellis.steps() - 1; step >= 0; step--) {
            observe(step);
            setBeta(step, weight);
            adjoint.clear(0, states);
            for (int i = 0; i < states; i++) {
                int emission = trellis.emission(step);
                adjoint.add(i, value(emission, 0, i), beta, i);
                if (wantsGradient) {
                    trellis.record(
                            emission, 0, i, weight * beta.timesOver(i, predicted, step * states + i, likelihood));
                }
                if (smoothed != null) {
                    smoothed[step][i] = weight * beta.timesOver(i, filtered, i, likelihood);
                }
            }
        }
        for (int i = 0; i < states && wantsGradient; i++) {
            trellis.record(trellis.initial(), 0, i, weight * adjoint.over(i, likelihood));
        }
        return true;
    }

    /** Sets a step's β, and records the derivatives of the transition that follows it. */
    private void setBeta(int step, double weight) {
        beta.clear(0, states);
        if (step == trellis.steps() - 1) {
            for (int i = 0; i < states; i++) {
                beta.add(i, 1);
            }
            return;
        }
        int transition = trellis.transition(step);
        for (int k = 0; k < pattern.size(); k++) {
            int i = pattern.row(k);
            int j = pattern.column(k);
            beta.add(i, value(transition, i, j), adjoint, j);
            if (trellis.wantsGradient()) {
                trellis.record(transition, i, j, weight * filtered.timesOver(i, adjoint, j, likelihood));
            }
        }
    }

    @Override
    public void filter(int step, int nextState, double[] distribution) {
        observe(step);
        beta.clear(0, states);
        for (int i = 0; i < states; i++) {
            beta.add(i, nextState == ANY_STATE ? 1 : value(trellis.transition(step), i, nextState), filtered, i);
        }
        sum(beta, total);
        for (int i = 0; i < states; i++) {
            distribution[i] = beta.over(i, total);
        }
    }
}
