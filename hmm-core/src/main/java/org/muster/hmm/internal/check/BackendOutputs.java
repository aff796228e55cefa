package org.muster.hmm.internal.check;

import static org.muster.hmm.internal.check.OutputErrors.between;

import org.muster.hmm.internal.evaluation.Evaluator;
import org.muster.hmm.internal.spi.Backend;

/**
 * Everything that a back end says about a sample.
 *
 * @param chains each chain's log-likelihood
 * @param smoothed each step's distribution, which is all zeros in an impossible chain
 * @param repeatError how far the value and gradient moved when they were asked for again
 */
@SuppressWarnings("ArrayRecordComponent")
public record BackendOutputs(
        double value, double[] gradient, double[] chains, double[][] smoothed, double repeatError) {
    public static BackendOutputs of(Backend backend, TestBatch sample, int threads) {
        return sample.evaluate(backend, threads, evaluator -> of(evaluator, sample));
    }

    /** Asks an evaluator of the sample's batch. */
    public static BackendOutputs of(Evaluator evaluator, TestBatch sample) {
        double[] point = sample.coefficients();
        double[] chains = evaluator.chainLogLikelihoods(point);
        double[][] smoothed = new double[sample.steps()][sample.states()];
        evaluator.smooth(point, (step, p, states) -> System.arraycopy(p, 0, smoothed[step], 0, states));
        return withTotals(evaluator, point, chains, smoothed);
    }

    /** Asks for only the value and the gradient, which take no memory however large the sample is. */
    public static BackendOutputs totalsOf(Backend backend, TestBatch sample, int threads) {
        double[] point = sample.coefficients();
        return sample.evaluate(backend, threads, each -> withTotals(each, point, new double[0], new double[0][]));
    }

    private static BackendOutputs withTotals(
            Evaluator evaluator, double[] point, double[] chains, double[][] smoothed) {
        double[] gradient = new double[point.length];
        double[] again = new double[point.length];
        double first = evaluator.logLikelihood(point, gradient);
        double value = evaluator.logLikelihood(point);
        double[] values = {first, evaluator.logLikelihood(point, again)};
        double drift = Math.max(between(values, new double[] {value, value}), between(again, gradient));
        return new BackendOutputs(value, gradient, chains, smoothed, drift);
    }

    /** Returns how far these are from the answers of a back end that is trusted. */
    public OutputErrors errorsAgainst(BackendOutputs reference) {
        double states = 0;
        for (int step = 0; step < smoothed.length; step++) {
            states = Math.max(states, between(smoothed[step], reference.smoothed[step]));
        }
        double chainError = between(chains, reference.chains);
        return new OutputErrors(
                between(value, reference.value),
                between(gradient, reference.gradient),
                chainError,
                states,
                repeatError);
    }
}
