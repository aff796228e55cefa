package org.muster.models.internal.capture.compile;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.muster.hmm.internal.dense.IntList;
import org.muster.models.internal.KeyIndex;

/**
 * A study's distinct histories, as the independent observations that an information criterion needs. Where the model
 * does not condition on capture, they are independent only given that each was caught. Immutable.
 */
public final class DistinctHistories {

    private final IntList chains = new IntList();

    /** For each observation, the chain of what it is conditional on. */
    private final IntList givens = new IntList();

    private final double[] weights;

    DistinctHistories(CompiledModel model) {
        KeyIndex distinct = new KeyIndex();
        double[] sums = new double[model.data().rows()];
        for (int row = 0; row < sums.length; row++) {
            int given = model.conditioningChain(row);
            int index = distinct.add(model.chain(row), given);
            if (index == chains.size()) {
                chains.add(model.chain(row));
                givens.add(given);
            }
            sums[index] += model.data().weight(row);
        }
        weights = Arrays.copyOf(sums, chains.size());
    }

    /** Returns each observation's log-likelihood, given each chain's. */
    public double[] logLikelihoods(double[] byChain) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> byChain[chains.get(i)]
                        - (givens.get(i) == CompiledModel.UNCONDITIONAL ? 0 : byChain[givens.get(i)]))
                .toArray();
    }

    public double[] weights() {
        return weights.clone();
    }
}
