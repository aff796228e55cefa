package org.muster.hmm.internal.scalar;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.IntervalRates;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.hmm.internal.count.Transition;

/**
 * The transition matrix Δ of one interval, made a row at a time, as logarithms. The row for n individuals is
 * Binomial(n, ω) + Poisson(births(n) + arrivals), whatever the dynamics.
 */
final class TransitionMatrix {
    private final IntervalRates rates;
    private final LogFactorials factorials;
    private final double[] row;
    private final double[] terms;

    private int removed;

    TransitionMatrix(Transition transition, int states, LogFactorials factorials) {
        this.rates = new IntervalRates(transition);
        this.factorials = factorials;
        this.row = new double[states];
        this.terms = new double[states];
    }

    /** Becomes the matrix of an interval at whose start some individuals were removed. */
    void select(int interval, int removed, double[] coefficients) {
        this.removed = removed;
        rates.select(interval, coefficients);
    }

    /** Sets {@code next} to φ Δ. */
    void forward(double[] phi, double[] next) {
        Arrays.fill(next, LogSpace.ZERO);
        for (int state = removed; state < phi.length; state++) {
            if (phi[state] > LogSpace.ZERO) {
                int n = state - removed;
                BinomialPoisson.fill(n, rates.logitSurvival(), rates.logRate(n), factorials, row);
                for (int m = 0; m < next.length; m++) {
                    next[m] = LogSpace.add(next[m], phi[state] + row[m]);
                }
            }
        }
    }

    /** Sets {@code beta} to Δ {@code ahead}, where φ allows the state, and adds this interval's gradient. */
    void backward(double[] phi, double[] ahead, double[] beta, double @Nullable [] gradient) {
        Arrays.fill(beta, LogSpace.ZERO);
        for (int state = removed; state < phi.length; state++) {
            if (phi[state] > LogSpace.ZERO) {
                int n = state - removed;
                double logRate = rates.logRate(n);
                BinomialPoisson.fill(n, rates.logitSurvival(), logRate, factorials, row);
                for (int m = 0; m < terms.length; m++) {
                    terms[m] = row[m] + ahead[m];
                }
                beta[state] = LogSpace.sum(terms);
                double probability = LogSpace.weight(phi[state] + beta[state]);
                if (gradient != null && probability > 0) {
                    double total = 0;
                    double recruits = 0; // Given n and m, they average rate × Δ(n, m − 1) / Δ(n, m).
                    for (int m = 1; m < terms.length; m++) {
                        total += m * LogSpace.weight(phi[state] + terms[m]);
                        recruits += LogSpace.weight(phi[state] + logRate + row[m - 1] + ahead[m]);
                    }
                    double byLogit = total - recruits - probability * n * rates.survival();
                    rates.addDerivatives(n, byLogit, recruits - probability * Math.exp(logRate));
                }
            }
        }
        if (gradient != null) {
            rates.pullBack(gradient);
        }
    }
}
