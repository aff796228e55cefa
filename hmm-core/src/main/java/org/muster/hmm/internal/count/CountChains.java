package org.muster.hmm.internal.count;

import java.util.List;
import org.muster.hmm.internal.predictor.Predictor;

/**
 * A batch of hidden Markov chains whose state N is a number of individuals, from 0 to a bound K.
 *
 * <p>If R are removed at a step then N ≥ R, each count is Binomial(N − R, p), and the transition starts from N − R.
 * Probability that moves beyond K is dropped.
 *
 * @param logitDetection the logit of p, with one row for each visit
 * @param coefficients the length of β, which all the predictors share
 */
public record CountChains(
        CountObservations observations,
        InitialLaw initial,
        Transition transition,
        Predictor logitDetection,
        int coefficients) {
    /** The bound of an evaluator that sums over all the whole numbers. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    public CountChains {
        requireRows(initial.predictors(), observations.chains(), "chain");
        requireRows(transition.predictors(), observations.intervals(), "interval");
        requireRows(List.of(logitDetection), observations.visits(), "visit");
    }

    /** Returns roughly the multiply-adds of a forward pass, in which states far above a step's counts are skipped. */
    public double work(int bound) {
        double work = 0;
        for (int step = 0; step < observations.steps(); step++) {
            double states = Math.min(bound + 1, 2.0 * observations.floor(step) + 20);
            work += states * states;
        }
        return work;
    }

    private static void requireRows(List<Predictor> predictors, int rows, String unit) {
        if (predictors.stream().anyMatch(predictor -> predictor.rows() != rows)) {
            throw new IllegalArgumentException("expected a predictor with one row for each " + unit);
        }
    }
}
