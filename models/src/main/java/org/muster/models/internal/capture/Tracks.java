package org.muster.models.internal.capture;

import java.util.List;
import java.util.stream.IntStream;

/** What the probabilities of a {@link Wandering} covariate's states say of an animal. */
public final class Tracks {
    private Tracks() {}

    /** Returns the covariate's mean and standard deviation if the animal is alive, which are NaN if it cannot be. */
    public static double[] moments(Wandering covariate, int row, int occasion, double[] probabilities) {
        double alive = 0;
        double mean = 0;
        double squares = 0;
        for (int state = 0; state < probabilities.length; state++) {
            double share = probabilities[state];
            if (state != Wandering.DEAD && share > 0) {
                double gap = covariate.value(row, occasion, state) - mean;
                squares += share * gap * gap * alive / (alive + share);
                alive += share;
                mean += gap * (share / alive);
            }
        }
        return new double[] {alive > 0 ? mean : Double.NaN, Math.sqrt(squares / alive)};
    }

    /**
     * Returns how many steps the animal is likeliest to have lived through. The likeliest path over the grid would favour
     * death, since each of the many ways to live is improbable.
     */
    public static int likeliestLife(List<double[]> steps) {
        return IntStream.rangeClosed(1, steps.size())
                .boxed()
                .max((one, other) -> Double.compare(chanceOfLife(steps, one), chanceOfLife(steps, other)))
                .orElseThrow();
    }

    private static double chanceOfLife(List<double[]> steps, int length) {
        return (length == steps.size() ? 1 : steps.get(length)[Wandering.DEAD]) - steps.get(length - 1)[Wandering.DEAD];
    }
}
