package org.muster.models.internal.capture.likelihood;

import java.util.Arrays;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.models.internal.capture.parameters.ImpliedCoefficients;

/** Evaluates chains at a model's own coefficients, by giving the engine the {@link ImpliedCoefficients} ones too. */
final class ImpliedEvaluator implements DenseEvaluator {
    /** About how many derivatives the chains' own gradients may hold before the chain rule shortens them. */
    private static final int MOST_DERIVATIVES = 1 << 22;

    private final DenseEvaluator engine;
    private final ImpliedCoefficients.Calculator calculator;
    private final double[] derivatives;

    private ImpliedEvaluator(DenseEvaluator engine, ImpliedCoefficients implied) {
        this.engine = engine;
        calculator = implied.new Calculator();
        derivatives = new double[implied.size()];
    }

    /** Returns an evaluator that owns the engine's, which is that one itself if nothing is implied. */
    static DenseEvaluator of(DenseEvaluator engine, ImpliedCoefficients implied) {
        return implied.isEmpty() ? engine : new ImpliedEvaluator(engine, implied);
    }

    @Override
    public double logLikelihood(double[] coefficients) {
        return engine.logLikelihood(calculator.extend(coefficients));
    }

    @Override
    public double logLikelihood(double[] coefficients, double[] gradient) {
        Arrays.fill(derivatives, 0);
        double value = engine.logLikelihood(calculator.extend(coefficients), derivatives);
        if (Double.isFinite(value)) {
            calculator.pullBack(coefficients, derivatives, gradient);
        }
        return value;
    }

    @Override
    public double[] chainLogLikelihoods(double[] coefficients) {
        return engine.chainLogLikelihoods(calculator.extend(coefficients));
    }

    @Override
    public double[][] chainGradients(double[] coefficients, int[] chains) {
        double[][] gradients = new double[chains.length][coefficients.length];
        int atOnce = Math.ceilDiv(MOST_DERIVATIVES, derivatives.length);
        for (int first = 0; first < chains.length; first += atOnce) {
            int[] some = Arrays.copyOfRange(chains, first, Math.min(chains.length, first + atOnce));
            double[][] extended = engine.chainGradients(calculator.extend(coefficients), some);
            for (int i = 0; i < some.length; i++) {
                calculator.pullBack(coefficients, extended[i], gradients[first + i]);
            }
        }
        return gradients;
    }

    @Override
    public void smooth(double[] coefficients, Marginals marginals) {
        engine.smooth(calculator.extend(coefficients), marginals);
    }

    @Override
    public int[] likeliestPaths(double[] coefficients) {
        return engine.likeliestPaths(calculator.extend(coefficients));
    }

    @Override
    public void weigh(int chain, double weight) {
        engine.weigh(chain, weight);
    }

    @Override
    public double lastLogLikelihood(int chain) {
        return engine.lastLogLikelihood(chain);
    }

    @Override
    public void close() {
        try (var _ = calculator) {
            engine.close();
        }
    }
}
