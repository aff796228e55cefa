package org.muster.hmm.internal.check;

import java.util.function.Function;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.evaluation.Evaluator;
import org.muster.hmm.internal.spi.Backend;

/** Dense chains at a point. Those that are impossible there get no weight, so that the total says something. */
@SuppressWarnings("ArrayRecordComponent")
public record DenseTestBatch(DenseChains chains, double[] coefficients) implements TestBatch {
    @Override
    public int steps() {
        return chains.firstStep(chains.chains());
    }

    @Override
    public int states() {
        return chains.states();
    }

    @Override
    public OutputErrors tolerance() {
        return new OutputErrors(1e-11, 1e-10, 1e-12, 1e-11, 0);
    }

    @Override
    public <T> T evaluate(Backend backend, int threads, Function<Evaluator, T> use) {
        try (LoadedDenseChains loaded = backend.load(chains);
                DenseEvaluator evaluator = loaded.evaluator(threads)) {
            double[] each = evaluator.chainLogLikelihoods(coefficients);
            for (int chain = 0; chain < each.length; chain++) {
                if (each[chain] == Double.NEGATIVE_INFINITY) {
                    evaluator.weigh(chain, 0);
                }
            }
            return use.apply(evaluator);
        }
    }
}
