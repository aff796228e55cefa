package org.muster.models.internal.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.muster.data.InputException;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.frame.ModelFrame;

/**
 * A multinomial logit with some outcomes fixed. Those keep their probability, and the others share the rest in
 * proportion to exp(predictor), which is 1 for the reference. Outcomes are numbered through all the units, each of
 * which is one set of probabilities.
 */
public final class MultinomialLogit {
    private static final double ROUNDING = 1e-12;

    /** Each outcome's predictor, which is −∞ if it is fixed. */
    public final Predictor logits;

    private final int outcomes;

    /** Each outcome's fixed probability, or NaN. */
    private final double[] fixed;

    /** What each unit's fixed outcomes leave. */
    private final double[] rests;

    /**
     * Applies a parameter's predictor, whose rows are a frame's.
     *
     * @param outcomes how many each unit has
     * @param rows for each outcome of each unit, its row, or −1 for a reference
     */
    public MultinomialLogit(
            String parameter, ModelFrame frame, int outcomes, int[] rows, Predictor predictor, BitSet free) {
        this.outcomes = outcomes;
        fixed = Arrays.stream(rows)
                .mapToDouble(row -> row < 0 || free.get(row) ? Double.NaN : Link.LOGIT.inverse(predictor.offset(row)))
                .toArray();
        rests = new double[rows.length / outcomes];
        Arrays.fill(rests, 1);
        for (int i = 0; i < rows.length; i++) {
            rests[i / outcomes] -= isFixed(i) ? fixed[i] : 0;
            if (rests[i / outcomes] < -ROUNDING) {
                throw new InputException(frame.location(rows[i]) + ": the fixed values of " + parameter
                        + " add up to more than 1. Narrow their conditions.");
            }
        }
        Arrays.setAll(rests, unit -> rests[unit] < ROUNDING ? 0 : rests[unit]);
        Predictor all = predictor.select(rows, IntUnaryOperator.identity());
        logits = all.withOffsets(IntStream.range(0, rows.length)
                .mapToDouble(i -> isFixed(i) ? Double.NEGATIVE_INFINITY : all.offset(i))
                .toArray());
    }

    public boolean isFixed(int outcome) {
        return !Double.isNaN(fixed[outcome]);
    }

    /** Returns an outcome's probability if it is fixed, and otherwise what it shares with the other free ones. */
    public double constant(int outcome) {
        return isFixed(outcome) ? fixed[outcome] : rests[outcome / outcomes];
    }

    /** Returns whether the coefficients can change an outcome's probability. */
    public boolean isEstimated(int outcome) {
        int first = outcome / outcomes * outcomes;
        return !isFixed(outcome)
                && constant(outcome) > 0
                && IntStream.range(first, first + outcomes).anyMatch(i -> i != outcome && !isFixed(i));
    }

    /** Returns the logit of an estimated outcome's probability, and adds its gradient to {@code gradient}. */
    public double logit(int outcome, double[] coefficients, double[] gradient) {
        int first = outcome / outcomes * outcomes;
        double[] odds = IntStream.range(first, first + outcomes)
                .mapToDouble(i -> logits.value(i, coefficients))
                .toArray();
        double largest = Arrays.stream(odds).max().orElseThrow();
        Arrays.setAll(odds, i -> Math.exp(odds[i] - largest));
        double own = odds[outcome - first];
        double others = IntStream.range(0, outcomes)
                .filter(i -> first + i != outcome)
                .mapToDouble(i -> odds[i])
                .sum();
        double rest = constant(outcome);
        // The complement of the probability, times own + others, with nothing subtracted that could cancel.
        double against = others + (1 - rest) * own;
        for (int i = 0; i < outcomes && against > 0; i++) {
            logits.pullBack(first + i, (first + i == outcome ? others : -odds[i]) / against, gradient);
        }
        return Math.log(rest * own / against);
    }
}
