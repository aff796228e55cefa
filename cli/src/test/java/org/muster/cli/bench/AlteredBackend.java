package org.muster.cli.bench;

import java.util.Optional;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.count.StatePaths;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.evaluation.UniformStreams;
import org.muster.hmm.internal.scalar.ScalarBackend;
import org.muster.hmm.internal.spi.Backend;

/** The scalar back end under another name, with its answers on counts multiplied by these factors. */
public class AlteredBackend implements Backend {
    public static final double PEAK = 2e6;

    private final Backend scalar = new ScalarBackend();
    private final double alone;
    private final double withGradient;
    private final double lastDerivative;

    /** For the service loader: a back end whose gradient is 1% out. */
    public AlteredBackend() {
        this(1, 1, 1.01);
    }

    public AlteredBackend(double alone, double withGradient, double lastDerivative) {
        this.alone = alone;
        this.withGradient = withGradient;
        this.lastDerivative = lastDerivative;
    }

    @Override
    public String name() {
        return "altered";
    }

    @Override
    public int speed() {
        return 9;
    }

    @Override
    public Optional<String> obstacle() {
        return Optional.empty();
    }

    @Override
    public String device() {
        return "an abacus";
    }

    @Override
    public double peak(int threads) {
        return PEAK * threads;
    }

    @Override
    public LoadedDenseChains load(DenseChains chains) {
        return scalar.load(chains);
    }

    @Override
    public LoadedCountChains load(CountChains chains) {
        return (bound, threads) -> new Altered(scalar.load(chains).evaluator(bound, threads));
    }

    private final class Altered implements CountEvaluator {
        private final CountEvaluator right;

        Altered(CountEvaluator right) {
            this.right = right;
        }

        @Override
        public double logLikelihood(double[] coefficients) {
            return alone * right.logLikelihood(coefficients);
        }

        @Override
        public double logLikelihood(double[] coefficients, double[] gradient) {
            double value = right.logLikelihood(coefficients, gradient);
            gradient[gradient.length - 1] *= lastDerivative;
            return withGradient * value;
        }

        @Override
        public double[] chainLogLikelihoods(double[] coefficients) {
            return right.chainLogLikelihoods(coefficients);
        }

        @Override
        public double[][] chainGradients(double[] coefficients) {
            return right.chainGradients(coefficients);
        }

        @Override
        public void smooth(double[] coefficients, Marginals marginals) {
            right.smooth(coefficients, marginals);
        }

        @Override
        public void draw(double[] coefficients, UniformStreams dice, StatePaths paths) {
            right.draw(coefficients, dice, paths);
        }

        @Override
        public void close() {
            right.close();
        }
    }
}
