package org.muster.models.capture;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.SizeLimits;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.drift.DriftingCjs;
import org.muster.models.internal.capture.drift.DriftingCovariate;
import org.muster.models.internal.capture.drift.SmoothedCovariate;

/** Where each animal was, given its whole history. It takes the coefficients as known. Immutable. */
public final class AnimalStates {
    /**
     * One row of the histories.
     *
     * @param history the row, and its probability
     * @param occasions each occasion of its chain, which runs from its first capture, or under Jolly-Seber from the
     *     first occasion, to the study's end or its loss. Known fates end when it was last followed. A robust
     *     design has one for each primary period
     */
    public record Animal(HistoryProbability history, List<Occasion> occasions) {}

    /**
     * An animal at one occasion.
     *
     * @param time the occasion's time
     * @param probabilities the probability of each of the {@linkplain #states() states}
     * @param likeliest its state on the likeliest path, which need not be the likeliest state at this occasion alone
     */
    public record Occasion(double time, List<Double> probabilities, String likeliest) {}

    /**
     * A drifting covariate at one occasion, if the animal was alive then. Both are NaN if it cannot have been, or if
     * the {@link #warnings()} say so.
     *
     * @param mean its mean, which is the measurement where there is one
     * @param sd its standard deviation
     */
    public record Moments(double mean, double sd) {}

    private final CompiledModel model;
    private final List<String> states;
    private final Function<double[], List<Double>> merger;
    private final List<HistoryProbability> histories;
    private final double[][] probabilities;
    private final int[] paths;

    AnimalStates(
            CompiledModel model, List<HistoryProbability> histories, DenseEvaluator evaluator, double[] coefficients) {
        this.model = model;
        this.histories = histories;
        states = model.states();
        merger = model.stateMerger();
        int steps = model.chains().firstStep(model.chains().chains());
        SizeLimits.requireStates(steps, model.chains().states());
        paths = model.structure() instanceof DriftingCjs ? new int[0] : evaluator.likeliestPaths(coefficients);
        probabilities = new double[steps][];
        evaluator.smooth(coefficients, (step, values, count) -> probabilities[step] = Arrays.copyOf(values, count));
    }

    /** Returns the states' names, such as the strata and {@code dead}. */
    public List<String> states() {
        return states;
    }

    /** Returns the animals in the file's order. Entries are made as they are read. */
    public List<Animal> animals() {
        return LazyList.of(histories.size(), this::animal);
    }

    /** Returns the name of the model's drifting covariate, if it has one. */
    public Optional<String> driftingCovariate() {
        return model.driftingCovariate()
                .map(covariate -> covariate.measurements().name());
    }

    /**
     * Returns that covariate at each occasion of one of the {@link #animals()}, or nothing if there is none.
     *
     * @param animal its position among them, from 0
     */
    public List<Moments> moments(int animal) {
        if (!(model.structure() instanceof DriftingCjs drifting)) {
            return List.of();
        }
        List<double[]> steps = steps(animal);
        return IntStream.range(0, steps.size())
                .mapToObj(step -> SmoothedCovariate.moments(
                        drifting.covariate(), animal, model.firstOccasion(animal) + step, steps.get(step)))
                .toList();
    }

    /** Returns why any figures are missing. */
    public List<String> warnings() {
        String warning = "Some animals would drift off the end of the grid, so their mean and sd are left blank there.";
        return isCutOff() ? List.of(warning) : List.of();
    }

    boolean isCutOff() {
        return model.structure() instanceof DriftingCjs drifting
                && Arrays.stream(probabilities)
                        .anyMatch(step -> SmoothedCovariate.isCutOff(drifting.covariate(), step));
    }

    private List<double[]> steps(int row) {
        int chain = model.chain(row);
        return Arrays.asList(probabilities)
                .subList(model.chains().firstStep(chain), model.chains().firstStep(chain + 1));
    }

    private Animal animal(int row) {
        List<double[]> steps = steps(row);
        IntUnaryOperator path = path(row, steps);
        List<Occasion> occasions = IntStream.range(0, steps.size())
                .mapToObj(k -> new Occasion(
                        model.timeOfStep(row, k), merger.apply(steps.get(k)), states.get(path.applyAsInt(k))))
                .toList();
        return new Animal(histories.get(row), occasions);
    }

    private IntUnaryOperator path(int row, List<double[]> steps) {
        if (model.structure() instanceof DriftingCjs) {
            int life = SmoothedCovariate.likeliestLife(steps);
            return step -> step < life ? DriftingCovariate.MEASURED : DriftingCovariate.DEAD;
        }
        int first = model.chains().firstStep(model.chain(row));
        return step -> paths[first + step];
    }
}
