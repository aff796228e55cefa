package org.muster.hmm.internal.dense;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Collects weighted chains of matrices. Identical chains merge, and their weights add. */
final class DistinctChains {
    private final Map<IntBuffer, Integer> numbers = new HashMap<>();
    private final IntList firstLinks = new IntList();
    private final IntList links = new IntList();
    private double[] weights = new double[16];

    DistinctChains() {
        firstLinks.add(0);
    }

    /** Adds a chain, taking the array, and returns its number, which may be an earlier one's. */
    int add(int[] matrices, double weight) {
        int count = numbers.size();
        int chain = numbers.computeIfAbsent(IntBuffer.wrap(matrices), _ -> count);
        if (chain == count) {
            for (int matrix : matrices) {
                links.add(matrix);
            }
            firstLinks.add(links.size());
            weights = count == weights.length ? Arrays.copyOf(weights, 2 * count) : weights;
        }
        weights[chain] += weight;
        return chain;
    }

    DenseChains build(int states, Cells cells, DenseChains.Matrices matrices, int coefficients) {
        double[] used = Arrays.copyOf(weights, numbers.size());
        return new DenseChains(states, cells, matrices, firstLinks.toArray(), links.toArray(), used, coefficients);
    }
}
