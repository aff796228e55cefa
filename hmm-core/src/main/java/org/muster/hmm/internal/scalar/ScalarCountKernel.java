package org.muster.hmm.internal.scalar;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountKernel;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.ListedEmission;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.hmm.internal.evaluation.Marginals;

/**
 * The forward algorithm for one count chain (Zucchini and MacDonald 2009), and its adjoint.
 *
 * <pre>
 * forward    w₁ φ₁ = η P₁       wₜ φₜ = φₜ₋₁ Δₜ₋₁ Pₜ       log L = Σ log wₜ
 * backward   β_T = 1            βₜ₋₁ = Δₜ₋₁ Pₜ βₜ / wₜ     Pr(Nₜ = n | data) = φₜ(n) βₜ(n)
 * </pre>
 *
 * The gradient is the expectation, given the data, of the gradient that we would have if the states were known.
 *
 * <p>Every vector holds logarithms and covers all of 0…K, so nothing is skipped and nothing underflows.
 */
public final class ScalarCountKernel implements CountKernel {
    private final CountObservations data;
    private final ListedEmission emission;
    private final int states;
    private final LogFactorials factorials;
    private final InitialVector eta;
    private final TransitionMatrix delta;
    private final CountPathSampler sampler;
    private final double[] logEmissions;
    private final double[] beta;
    private final double[] ahead;
    private final double[] posterior;
    private double[][] phi = new double[0][];
    private double[] w = new double[0];

    /** Makes a kernel whose units are the batch's chains. */
    public ScalarCountKernel(CountChains chains, int bound) {
        data = chains.observations();
        states = bound + 1;
        factorials = new LogFactorials(bound);
        emission = new ListedEmission(data, chains.emission().table(data));
        logEmissions = new double[states];
        eta = new InitialVector(chains.initial(), factorials);
        delta = new TransitionMatrix(chains.transition(), states, factorials);
        sampler = new CountPathSampler(chains, bound, factorials);
        beta = new double[states];
        ahead = new double[states];
        posterior = new double[states];
    }

    @Override
    public double evaluate(int chain, Query query, double @Nullable [] gradient) {
        if (phi.length < data.length(chain)) {
            phi = new double[data.length(chain)][states];
            w = new double[data.length(chain)];
        }
        double logLikelihood = forward(chain, query.coefficients());
        if ((gradient != null || query.marginals() != null) && logLikelihood > LogSpace.ZERO) {
            backward(chain, query, gradient);
        }
        Drawing drawing = query.drawing();
        if (drawing != null && logLikelihood > LogSpace.ZERO) {
            sampler.draw(chain, new Phi(), query.coefficients(), drawing);
        }
        double[] each = query.chainLogLikelihoods();
        if (each != null) {
            each[chain] = logLikelihood;
        }
        return logLikelihood;
    }

    private double forward(int chain, double[] coefficients) {
        double logLikelihood = 0;
        for (int t = 0; t < data.length(chain); t++) {
            int step = data.firstStep(chain) + t;
            if (t == 0) {
                eta.fill(chain, coefficients, phi[0]);
            } else {
                delta.select(data.firstInterval(chain) + t - 1, data.removed(step - 1), coefficients);
                delta.forward(phi[t - 1], phi[t]);
            }
            emission.select(step, coefficients);
            emit(phi[t]);
            w[t] = LogSpace.sum(phi[t]);
            if (!(w[t] > LogSpace.ZERO)) {
                return LogSpace.ZERO;
            }
            for (int n = 0; n < states; n++) {
                phi[t][n] -= w[t];
            }
            logLikelihood += w[t];
        }
        return logLikelihood;
    }

    /** Multiplies a vector by the emission matrix P of the step that is selected. */
    private void emit(double[] vector) {
        emission.fill(0, states, logEmissions);
        for (int n = 0; n < states; n++) {
            vector[n] += logEmissions[n];
        }
    }

    private void backward(int chain, Query query, double @Nullable [] gradient) {
        double[] coefficients = query.coefficients();
        Marginals marginals = query.marginals();
        Arrays.fill(beta, 0);
        for (int t = data.length(chain) - 1; t >= 0; t--) {
            int step = data.firstStep(chain) + t;
            emission.select(step, coefficients);
            for (int n = 0; n < states; n++) {
                posterior[n] = LogSpace.weight(phi[t][n] + beta[n]);
            }
            if (marginals != null) {
                marginals.accept(step, posterior, states);
            }
            if (gradient != null) {
                emission.pullBack(0, states, posterior, gradient);
            }
            if (t > 0) {
                for (int n = 0; n < states; n++) {
                    ahead[n] = beta[n] - w[t];
                }
                emit(ahead);
                delta.select(data.firstInterval(chain) + t - 1, data.removed(step - 1), coefficients);
                delta.backward(phi[t - 1], ahead, beta, gradient);
            } else if (gradient != null) {
                eta.pullBack(chain, coefficients, posterior, gradient);
            }
        }
    }

    /** The last forward pass. */
    private final class Phi implements FilteredDistributions {
        @Override
        public int from(int t) {
            return 0;
        }

        @Override
        public int to(int t) {
            return states;
        }

        @Override
        public double probability(int t, int state) {
            return Math.exp(phi[t][state]);
        }

        @Override
        public double logProbability(int t, int state) {
            return phi[t][state];
        }
    }
}
