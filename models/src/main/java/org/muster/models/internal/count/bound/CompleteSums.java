package org.muster.models.internal.count.bound;

import java.util.stream.IntStream;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.LoadedCountChains;

/**
 * Each chain's log-likelihood with no bound, at one point. Its arrays must not change.
 *
 * @param highestStates for each chain, a state above which its sum took nothing
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, and never compared.
record CompleteSums(double[] coefficients, double[] logLikelihoods, int[] highestStates) {
    static CompleteSums of(LoadedCountChains loaded, int chains, double[] coefficients, int threads) {
        int[] highestStates = new int[chains];
        try (CountEvaluator evaluator = loaded.evaluator(CountChains.UNBOUNDED, threads)) {
            double[] logLikelihoods = evaluator.chainLogLikelihoods(coefficients, highestStates);
            return new CompleteSums(coefficients.clone(), logLikelihoods, highestStates);
        }
    }

    double total() {
        double total = 0;
        for (double logLikelihood : logLikelihoods) {
            total += logLikelihood;
        }
        return total;
    }

    /** Returns the chains from which a bound may cut something off. */
    int[] exceeding(int bound) {
        return IntStream.range(0, highestStates.length)
                .filter(chain -> highestStates[chain] > bound)
                .toArray();
    }
}
