package org.muster.models.internal.count.expected;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.evaluation.ListedDistribution;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.evaluation.StateDistribution;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;
import org.muster.models.internal.count.bound.TruncatedChains;
import org.muster.models.nmix.Initial;

/**
 * Means of the whole distributions, which a back end gives as the smoothed states of chains that have no counts.
 * Crowding needs that, since the mean of what n animals become is not linear in n. So do removals, which prove N ≥ R.
 */
final class SmoothedExpectedStates implements ExpectedStates {
    /** A double holds every whole number up to here, with room for a distribution's tail. */
    private static final double MOST_ANIMALS = 1e15;

    /** How far a difference moves a predictor. Its error is about the square of this. */
    private static final double DIFFERENCE_STEP = 1e-4;

    /** One thread, since callers share out draws and replicates among the threads that they were allowed. */
    private final Engine engine = Engine.fastest().withThreads(1);

    private final CountChains chains;
    private final int scaleBound;
    private final int mostRemoved;

    /** Takes the K of a {@linkplain Initial#SCALE scale} distribution, which then bounds every period. */
    SmoothedExpectedStates(CountChains counted, int scaleBound) {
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
        try (TruncatedChains loaded = load(coefficients)) {
            return smooth(loaded, coefficients);
        }
    }

    /** By central differences, since a back end differentiates only its log-likelihood. */
    @Override
    public double[][] gradients(double[] coefficients, Groups groups) {
        double[][] gradients = new double[groups.count()][coefficients.length];
        double[] reach = largestEntries();
        try (TruncatedChains loaded = load(coefficients)) {
            for (int i = 0; i < coefficients.length; i++) {
                if (reach[i] > 0) {
                    double step = DIFFERENCE_STEP / reach[i];
                    double[] moved = coefficients.clone();
                    moved[i] = coefficients[i] + step;
                    double[] above = groups.sums(smooth(loaded, moved));
                    moved[i] = coefficients[i] - step;
                    double[] below = groups.sums(smooth(loaded, moved));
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

    /** Loads the chains with no bound, unless the initial law has one. */
    private TruncatedChains load(double[] coefficients) {
        if (chains.initial() instanceof InitialLaw.Reciprocal) {
            return new TruncatedChains(chains, engine, Math.max(scaleBound, mostRemoved), true);
        }
        if (!Arrays.stream(new RecursiveExpectedStates(chains, scaleBound).bySteps(coefficients))
                .allMatch(mean -> mean < MOST_ANIMALS)) {
            throw tooMany();
        }
        return new TruncatedChains(chains, engine, CountChains.UNBOUNDED, true);
    }

    private double[] smooth(TruncatedChains loaded, double[] coefficients) {
        CountObservations data = chains.observations();
        double[] means = new double[data.steps()];
        Arrays.fill(means, Double.NaN);
        loaded.evaluator().smooth(coefficients, new Marginals() {
            @Override
            public void accept(int step, double[] probabilities, int states) {
                accept(step, new ListedDistribution(probabilities, states));
            }

            @Override
            public void accept(int step, StateDistribution distribution) {
                means[step] = Math.max(data.removed(step), distribution.mean());
            }
        });
        if (Arrays.stream(means).anyMatch(Double::isNaN)) {
            throw mostRemoved > 0 ? impossibleMarking() : tooMany();
        }
        return means;
    }

    private static InputException impossibleMarking() {
        return new InputException("At these coefficients and fixed values, some site cannot have as many animals as"
                + " were marked there. Check that the coefficients are on the link scale.");
    }

    private static InputException tooMany() {
        return new InputException(
                "At these coefficients a site may have over 10^15 animals, which is too many for their"
                        + " expected number to be worked out. Look fewer periods ahead, or check the model.");
    }
}
