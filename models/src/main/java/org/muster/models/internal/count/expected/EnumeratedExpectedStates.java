package org.muster.models.internal.count.expected;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.hmm.Truncation;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;
import org.muster.models.internal.count.TruncatedChains;
import org.muster.models.nmix.Initial;

/**
 * Means of the whole distributions, which a back end gives as the smoothed states of chains that have no counts.
 * Crowding needs that, since the mean of what n animals become is not linear in n. So do removals, which prove N ≥ R.
 */
final class EnumeratedExpectedStates implements ExpectedStates {
    /** A step takes about K² operations and may be asked for at thousands of draws. */
    private static final int LARGEST_BOUND = 20_000;

    /** How far a difference moves a predictor. Its error is about the square of this. */
    private static final double DIFFERENCE_STEP = 1e-4;

    /** One thread, since callers share out draws and replicates among the threads that they were allowed. */
    private final Engine engine = Engine.fastest().withThreads(1);

    private final CountChains chains;
    private final int scaleBound;
    private final int mostRemoved;

    /** Takes the K of a {@linkplain Initial#SCALE scale} distribution, which then bounds every period. */
    EnumeratedExpectedStates(CountChains counted, int scaleBound) {
        CountObservations data = counted.observations();
        int[] firstSteps =
                IntStream.rangeClosed(0, data.chains()).map(data::firstStep).toArray();
        int[] removals = IntStream.range(0, data.steps()).map(data::removed).toArray();
        chains = new CountChains(
                new CountObservations(firstSteps, removals, new int[data.steps() + 1], new int[0]),
                counted.initial(),
                counted.transition(),
                Predictor.constant(0, 0),
                counted.coefficients());
        mostRemoved = Arrays.stream(removals).max().orElse(0);
        this.scaleBound = scaleBound;
    }

    @Override
    public double[] bySteps(double[] coefficients) {
        try (TruncatedChains bound = load(coefficients)) {
            return smooth(bound, coefficients);
        }
    }

    /** By central differences, since a back end differentiates only its log-likelihood. */
    @Override
    public double[][] gradients(double[] coefficients, Groups groups) {
        double[][] gradients = new double[groups.count()][coefficients.length];
        double[] reach = largestEntries();
        try (TruncatedChains bound = load(coefficients)) {
            for (int i = 0; i < coefficients.length; i++) {
                if (reach[i] > 0) {
                    double step = DIFFERENCE_STEP / reach[i];
                    double[] moved = coefficients.clone();
                    moved[i] = coefficients[i] + step;
                    double[] above = groups.sums(smooth(bound, moved));
                    moved[i] = coefficients[i] - step;
                    double[] below = groups.sums(smooth(bound, moved));
                    for (int group = 0; group < groups.count(); group++) {
                        gradients[group][i] = (above[group] - below[group]) / (2 * step);
                    }
                }
            }
        }
        return gradients;
    }

    /** Returns the most that each coefficient is multiplied by. */
    private double[] largestEntries() {
        double[] largest = new double[chains.coefficients()];
        Stream.concat(chains.initial().predictors().stream(), chains.transition().predictors().stream())
                .forEach(predictor -> {
                    for (Term term : predictor.terms()) {
                        for (int row = 0; row < predictor.rows(); row++) {
                            int i = term.coefficient(row);
                            if (i != Term.NONE) {
                                largest[i] = Math.max(largest[i], Math.abs(term.value(row)));
                            }
                        }
                    }
                });
        return largest;
    }

    /** Loads the chains with a K that cuts nothing off. It depends on these coefficients alone, not on earlier ones. */
    private TruncatedChains load(double[] coefficients) {
        if (chains.initial() instanceof InitialLaw.Reciprocal) {
            return new TruncatedChains(chains, engine, Math.max(scaleBound, mostRemoved), true);
        }
        double peak = Arrays.stream(new RecursiveExpectedStates(chains, scaleBound).bySteps(coefficients))
                .reduce(mostRemoved, Math::max);
        if (!(peak < LARGEST_BOUND / 2)) {
            throw tooMany();
        }
        TruncatedChains bound = new TruncatedChains(chains, engine, TruncatedChains.initialBound((int) peak), false);
        try {
            while (!(loss(bound, coefficients) <= Truncation.NEGLIGIBLE_LOSS)) {
                if (bound.bound() >= LARGEST_BOUND || !bound.raise()) {
                    throw tooMany();
                }
            }
            return bound;
        } catch (RuntimeException e) {
            bound.close();
            throw e;
        }
    }

    /** With nothing observed at all, the likelihood is the chance of never passing K. */
    private double loss(TruncatedChains bound, double[] coefficients) {
        double value = bound.evaluator().logLikelihood(coefficients);
        if (mostRemoved == 0) {
            return -value;
        }
        if (value == Double.NEGATIVE_INFINITY) {
            throw impossibleMarking();
        }
        return bound.loss(coefficients);
    }

    private double[] smooth(TruncatedChains bound, double[] coefficients) {
        double[] means = new double[chains.observations().steps()];
        Arrays.fill(means, Double.NaN);
        bound.evaluator().smooth(coefficients, (step, probabilities, states) -> {
            int removed = chains.observations().removed(step);
            double left = 0;
            for (int n = removed + 1; n < states; n++) {
                left += (n - removed) * probabilities[n];
            }
            means[step] = removed + left;
        });
        if (Arrays.stream(means).anyMatch(Double::isNaN)) {
            throw impossibleMarking();
        }
        return means;
    }

    private static InputException impossibleMarking() {
        return new InputException("At these coefficients and fixed values, some site cannot have as many animals as"
                + " were marked there. Check that the coefficients are on the link scale.");
    }

    private static InputException tooMany() {
        return new InputException(
                "At these coefficients a site may have tens of thousands of animals, which is too many"
                        + " for their expected number to be worked out. Look fewer periods ahead, or check the model.");
    }
}
