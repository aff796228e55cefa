package org.muster.hmm.internal.dense;

import java.util.Arrays;

/** Collects weighted chains of matrices. Identical chains merge, and their weights add. */
final class DistinctChains {
    private final SequenceIndex chains = new SequenceIndex();
    private double[] weights = new double[16];

    /** Adds a chain, and returns its number, which may be an earlier one's. */
    int add(int[] matrices, double weight) {
        int chain = chains.add(matrices);
        if (chain == weights.length) {
            weights = Arrays.copyOf(weights, 2 * chain);
        }
        weights[chain] += weight;
        return chain;
    }

    DenseChains build(int states, Cells cells, DenseChains.Matrices matrices, int coefficients) {
        double[] used = Arrays.copyOf(weights, chains.size());
        return new DenseChains(states, cells, matrices, chains.starts(), chains.elements(), used, coefficients);
    }
}
