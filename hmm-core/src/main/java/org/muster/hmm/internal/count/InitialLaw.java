package org.muster.hmm.internal.count;

import java.util.List;
import org.muster.hmm.internal.predictor.Predictor;

/** The distribution of a count chain's first state. Each predictor has one row for each chain. */
public sealed interface InitialLaw {
    /** Returns the predictors that this law uses. */
    default List<Predictor> predictors() {
        return switch (this) {
            case Poisson(var logMean) -> List.of(logMean);
            case NegativeBinomial(var logMean, var logSize) -> List.of(logMean, logSize);
            case ZeroInflated(var logMean, var logitZero) -> List.of(logMean, logitZero);
            case Reciprocal _, One _ -> List.of();
        };
    }

    /** Returns the same law for some of the chains. */
    default InitialLaw select(int[] chains) {
        return switch (this) {
            case Poisson(var logMean) -> new Poisson(logMean.select(chains));
            case NegativeBinomial(var logMean, var logSize) ->
                new NegativeBinomial(logMean.select(chains), logSize.select(chains));
            case ZeroInflated(var logMean, var logitZero) ->
                new ZeroInflated(logMean.select(chains), logitZero.select(chains));
            case Reciprocal _, One _ -> this;
        };
    }

    /** Poisson. */
    record Poisson(Predictor logMean) implements InitialLaw {}

    /** Negative binomial, with variance mean + mean² / size. */
    record NegativeBinomial(Predictor logMean, Predictor logSize) implements InitialLaw {}

    /** Zero with some probability, and otherwise Poisson. */
    record ZeroInflated(Predictor logMean, Predictor logitZero) implements InitialLaw {}

    /** Proportional to 1, 1, 1/2, …, 1/K. */
    record Reciprocal() implements InitialLaw {

        /** From here on, the next term of the harmonic number's series is below rounding. */
        private static final int LEAST_ASYMPTOTIC = 4_096;

        private static final double EULER_GAMMA = 0.5772156649015329;

        /** Returns the sum of those weights. */
        public static double total(int bound) {
            if (bound >= LEAST_ASYMPTOTIC) {
                return 1 + Math.log(bound) + EULER_GAMMA + (0.5 - 1 / (12.0 * bound)) / bound;
            }
            double total = 1;
            for (int n = 1; n <= bound; n++) {
                total += 1.0 / n;
            }
            return total;
        }
    }

    /** Exactly one. */
    record One() implements InitialLaw {}
}
