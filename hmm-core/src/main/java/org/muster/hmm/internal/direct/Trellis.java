package org.muster.hmm.internal.direct;

import java.util.Arrays;
import org.muster.hmm.internal.dense.SparsityPattern;

/** What one thread's {@link StepKernel} reads and writes: a stretch of one chain, the values, and their derivatives. */
public final class Trellis {
    /** Stands for a gradient that is not wanted. */
    static final double[] NO_GRADIENT = {};

    public final int states;
    public final int stride;
    final SparsityPattern pattern;

    /** The stretch's vectors x, each {@linkplain #vector where its step says}. */
    public final double[] predicted;

    /** The vector w. Beyond the states it is 0. */
    public final double[] adjoint;

    /** Room for one vector, and 8 values more. */
    public final double[] scratch;

    public double[] values = {};

    /** Takes the derivatives of a reference that is not negative, at that index. */
    public double[] gradient = NO_GRADIENT;

    /** Adds up those of any other, {@linkplain #sum where it says}. */
    public double[] sums = NO_GRADIENT;

    int[] references = {};
    int firstStep;

    private final DirectChains chains;
    private final int[] sharedRows;

    Trellis(DirectChains chains, int stride, int steps) {
        this.chains = chains;
        this.stride = stride;
        states = chains.states;
        pattern = chains.pattern();
        sharedRows = chains.sharedRows;
        predicted = new double[(steps + 1) * stride];
        adjoint = new double[stride];
        scratch = new double[stride + 8];
    }

    int steps() {
        return references.length / 2;
    }

    int initial() {
        return references[0];
    }

    /** Returns the reference to a step's likelihoods. */
    public int emission(int step) {
        return references[2 * step + 1];
    }

    /** Returns the reference to the transition from a step to the next. */
    public int transition(int step) {
        return references[2 * step + 2];
    }

    /** Returns where a reference's values start. */
    public int index(int reference) {
        return reference >= 0 ? reference : sharedRows[~reference];
    }

    /** Returns where a shared reference's sums start. Its rows are a stride apart. */
    public int sum(int reference) {
        return ~reference * stride;
    }

    /** Returns where a step's x starts. */
    public int vector(int step) {
        return (step - firstStep) * stride;
    }

    public boolean wantsGradient() {
        return gradient.length > 0;
    }

    /** Takes a step's β from the scratch vector, sets w and records ∂e. Returns the sum of the entries of β and w. */
    double observeBackward(int step) {
        int emission = emission(step);
        int e = index(emission);
        int at = vector(step);
        double total = 0;
        for (int i = 0; i < states; i++) {
            adjoint[i] = values[e + i] * scratch[i];
            total += scratch[i] + adjoint[i];
            if (wantsGradient()) {
                record(emission, 0, i, predicted[at + i] * scratch[i]);
            }
        }
        return total;
    }

    /** Records one derivative. */
    void record(int reference, int row, int column, double derivative) {
        if (reference >= 0) {
            gradient[reference + row * states + column] = derivative;
        } else {
            sums[sum(reference) + row * stride + column] += derivative;
        }
    }

    /** Records that the chain adds nothing to the gradient. */
    void recordZeros() {
        for (int k = 0; k < references.length; k++) {
            if (references[k] >= 0) {
                Arrays.fill(gradient, references[k], references[k] + chains.rows(k) * states, 0);
            }
        }
    }
}
