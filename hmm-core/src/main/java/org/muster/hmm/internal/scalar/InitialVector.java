package org.muster.hmm.internal.scalar;

import java.util.Arrays;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.InitialLaw.NegativeBinomial;
import org.muster.hmm.internal.count.InitialLaw.One;
import org.muster.hmm.internal.count.InitialLaw.Poisson;
import org.muster.hmm.internal.count.InitialLaw.Reciprocal;
import org.muster.hmm.internal.count.InitialLaw.ZeroInflated;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.count.LogSpace;

/** The initial distribution η, as logarithms, and its derivatives. */
final class InitialVector {
    private final InitialLaw law;
    private final LogFactorials factorials;

    InitialVector(InitialLaw law, LogFactorials factorials) {
        this.law = law;
        this.factorials = factorials;
    }

    void fill(int chain, double[] coefficients, double[] eta) {
        switch (law) {
            case Poisson(var logMean) -> poisson(logMean.value(chain, coefficients), 0, eta);
            case ZeroInflated(var logMean, var logitZero) -> {
                double logit = logitZero.value(chain, coefficients);
                poisson(logMean.value(chain, coefficients), LogSpace.ofLogit(-logit), eta);
                eta[0] = LogSpace.add(eta[0], LogSpace.ofLogit(logit));
            }
            case NegativeBinomial(var logMean, var logSize) -> {
                double size = Math.exp(logSize.value(chain, coefficients));
                double logit = logMean.value(chain, coefficients) - logSize.value(chain, coefficients);
                double logShare = LogSpace.ofLogit(logit);
                eta[0] = size * LogSpace.ofLogit(-logit);
                for (int n = 1; n < eta.length; n++) {
                    eta[n] = eta[n - 1] + logShare + Math.log((size + (n - 1)) / n);
                }
            }
            case Reciprocal() -> {
                double total = Reciprocal.total(eta.length - 1);
                Arrays.setAll(eta, n -> -Math.log(Math.max(n, 1) * total));
            }
            case One() -> Arrays.setAll(eta, n -> n == 1 ? 0 : LogSpace.ZERO);
        }
    }

    private void poisson(double logMean, double logWeight, double[] eta) {
        double mean = Math.exp(logMean);
        for (int n = 0; n < eta.length; n++) {
            eta[n] = logWeight + LogSpace.poisson(n, logMean, mean, factorials);
        }
    }

    /** Adds the expected gradient of log η(N), given the distribution of N. */
    void pullBack(int chain, double[] coefficients, double[] posterior, double[] gradient) {
        double expected = 0;
        for (int n = 0; n < posterior.length; n++) {
            expected += n * posterior[n];
        }
        switch (law) {
            case Poisson(var logMean) ->
                logMean.pullBack(chain, expected - Math.exp(logMean.value(chain, coefficients)), gradient);
            case ZeroInflated(var logMean, var logitZero) -> {
                double mean = Math.exp(logMean.value(chain, coefficients));
                double logit = logitZero.value(chain, coefficients);
                // Given N = 0, the odds that the zero is an extra one are the prior odds over e^−mean.
                double extra = posterior[0] * Math.exp(LogSpace.ofLogit(logit + mean));
                logMean.pullBack(chain, expected - (1 - extra) * mean, gradient);
                logitZero.pullBack(chain, extra - Math.exp(LogSpace.ofLogit(logit)), gradient);
            }
            case NegativeBinomial(var logMean, var logSize) -> {
                double mean = Math.exp(logMean.value(chain, coefficients));
                double size = Math.exp(logSize.value(chain, coefficients));
                double byMean = size * (expected - mean) / (size + mean);
                double bySize = -size * Math.log1p(mean / size) - byMean;
                double digammas = 0; // size × (ψ(size + n) − ψ(size))
                for (int n = 1; n < posterior.length; n++) {
                    digammas += size / (size + (n - 1));
                    bySize += posterior[n] * digammas;
                }
                logMean.pullBack(chain, byMean, gradient);
                logSize.pullBack(chain, bySize, gradient);
            }
            case Reciprocal _, One _ -> {}
        }
    }
}
