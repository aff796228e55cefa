package org.muster.hmm.internal.direct;

import java.util.Arrays;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.LoadedDenseChains;

/**
 * Evaluates direct chains as {@linkplain DenseTranslation dense ones}. Those cannot tell an impossible chain from one
 * that underflows, so a result that is not finite is computed again by the host's evaluator.
 */
public final class TranslatedLikelihood implements DirectLikelihood {
    private final DirectEvaluator host;
    private final LoadedDenseChains loaded;
    private final DenseEvaluator evaluator;

    /** Takes the same chains in both forms, and closes both when it is closed. */
    public TranslatedLikelihood(LoadedDenseChains loaded, DirectEvaluator host, int threads) {
        this.loaded = loaded;
        this.host = host;
        try {
            evaluator = loaded.evaluator(threads);
        } catch (RuntimeException e) {
            loaded.close();
            throw e;
        }
    }

    @Override
    public double logLikelihood(double[] values) {
        double value = evaluator.logLikelihood(values);
        return Double.isFinite(value) ? value : host.logLikelihood(values);
    }

    @Override
    public double logLikelihood(double[] values, double[] gradient) {
        Arrays.fill(gradient, DirectChains.UNOBSERVED + host.chains.states, gradient.length, 0);
        double value = evaluator.logLikelihood(values, gradient);
        return Double.isFinite(value) && areFinite(gradient) ? value : host.logLikelihood(values, gradient);
    }

    @Override
    public double[] chainLogLikelihoods(double[] values) {
        double[] each = evaluator.chainLogLikelihoods(values);
        return areFinite(each) ? each : host.chainLogLikelihoods(values);
    }

    private static boolean areFinite(double[] numbers) {
        for (double number : numbers) {
            if (!Double.isFinite(number)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() {
        try (host;
                loaded) {
            evaluator.close();
        }
    }
}
