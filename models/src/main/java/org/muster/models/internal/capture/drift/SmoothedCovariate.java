package org.muster.models.internal.capture.drift;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.models.capture.AnimalStates.Moments;

/** What the probabilities of a {@link DriftingCovariate}'s states say of an animal. */
public final class SmoothedCovariate {
    /** More than this share of a living animal at an end of the grid shows that it would have gone further. */
    private static final double MOST_AT_AN_END = 0.01;

    private SmoothedCovariate() {}

    /** Returns whether the grid is too narrow for an animal with these probabilities, if it is alive. */
    public static boolean isCutOff(DriftingCovariate covariate, double[] probabilities) {
        int first = DriftingCovariate.state(0);
        int end = covariate.states();
        return Math.max(probabilities[first], probabilities[end - 1])
                > MOST_AT_AN_END * Arrays.stream(probabilities, first, end).sum();
    }

    /**
     * Returns the covariate's mean and standard deviation if the animal is alive, which are NaN if it cannot be or is
     * cut off.
     */
    public static Moments moments(DriftingCovariate covariate, int row, int occasion, double[] probabilities) {
        double alive = 0;
        double mean = 0;
        double squares = 0;
        for (int state = 0; state < probabilities.length; state++) {
            double share = probabilities[state];
            if (state != DriftingCovariate.DEAD && share > 0) {
                double gap = covariate.value(row, occasion, state) - mean;
                squares += share * gap * gap * alive / (alive + share);
                alive += share;
                mean += gap * (share / alive);
            }
        }
        return alive > 0 && !isCutOff(covariate, probabilities)
                ? new Moments(mean, Math.sqrt(squares / alive))
                : new Moments(Double.NaN, Double.NaN);
    }

    /**
     * Returns how many steps the animal is likeliest to have lived through. The likeliest path over the grid would
     * favour death, since each of the many ways to live is improbable.
     */
    public static int likeliestLife(List<double[]> steps) {
        return IntStream.rangeClosed(1, steps.size())
                .boxed()
                .max((one, other) -> Double.compare(chanceOfLife(steps, one), chanceOfLife(steps, other)))
                .orElseThrow();
    }

    private static double chanceOfLife(List<double[]> steps, int length) {
        return (length == steps.size() ? 1 : steps.get(length)[DriftingCovariate.DEAD])
                - steps.get(length - 1)[DriftingCovariate.DEAD];
    }
}
