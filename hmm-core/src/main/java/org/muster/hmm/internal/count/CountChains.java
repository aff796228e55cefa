package org.muster.hmm.internal.count;

import java.util.List;
import org.muster.hmm.internal.predictor.Predictor;

/**
 * A batch of hidden Markov chains whose state N is a number of individuals, from 0 to a bound K.
 *
 * <p>If R are removed at a step then N ≥ R, the counts are of the N − R present, and the transition starts from those.
 * Probability that moves beyond K is dropped.
 *
 * @param coefficients the length of β, which all the predictors share
 */
public record CountChains(
        CountObservations observations,
        InitialLaw initial,
        Transition transition,
        Emission emission,
        int coefficients) {
    /** The bound of an evaluator that sums over all the whole numbers. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    public CountChains {
        requireRows(initial.predictors(), observations.chains(), "chain");
        requireRows(transition.predictors(), observations.intervals(), "interval");
        requireRows(emission.predictors(), observations.visits(), "visit");
    }

    /** Makes a batch whose counts are {@linkplain Emission.Binomial binomial}. */
    public CountChains(
            CountObservations observations,
            InitialLaw initial,
            Transition transition,
            Predictor logitDetection,
            int coefficients) {
        this(observations, initial, transition, new Emission.Binomial(logitDetection), coefficients);
    }

    /** Returns the logit of p, for code that is given only batches whose counts are binomial. */
    public Predictor logitDetection() {
        if (emission instanceof Emission.Binomial(var logitDetection)) {
            return logitDetection;
        }
        throw new IllegalStateException("the counts of this batch are not binomial");
    }

    /** Returns a state below which a step's data have no probability, whatever the coefficients. */
    public int floor(int step) {
        return emission instanceof Emission.Binomial ? observations.floor(step) : observations.removed(step);
    }

    private static void requireRows(List<Predictor> predictors, int rows, String unit) {
        if (predictors.stream().anyMatch(predictor -> predictor.rows() != rows)) {
            throw new IllegalArgumentException("expected a predictor with one row for each " + unit);
        }
    }
}
