package org.muster.models.internal.posterior;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.muster.models.Waic;

/** What WAIC needs of each observation's log-likelihood, gathered a draw at a time and holding none of them. */
final class WaicAccumulator {
    /** The variance above which an observation's term is not to be trusted. */
    private static final double RELIABLE = 0.4;

    private final double[] weights;

    /** The sum of the likelihoods is exp(largest) × sum, which cannot underflow. */
    private final double[] largest;

    private final double[] sums;

    /** Welford's running mean and sum of squared deviations. */
    private final double[] means;

    private final double[] squares;
    private int draws;

    /** Starts with no draws of observations that were each made this many times. */
    WaicAccumulator(double[] weights) {
        this.weights = weights;
        largest = new double[weights.length];
        sums = new double[weights.length];
        means = new double[weights.length];
        squares = new double[weights.length];
        Arrays.fill(largest, -Double.MAX_VALUE);
    }

    void add(double[] logLikelihoods) {
        draws++;
        for (int i = 0; i < weights.length; i++) {
            double value = logLikelihoods[i];
            if (value > largest[i]) {
                sums[i] = sums[i] * Math.exp(largest[i] - value) + 1;
                largest[i] = value;
            } else {
                sums[i] += Math.exp(value - largest[i]);
            }
            double step = value - means[i];
            means[i] += step / draws;
            squares[i] += step * (value - means[i]);
        }
    }

    /** Returns the criterion, whose parts are NaN if there were fewer than two draws. */
    Waic waic() {
        double observations = total(_ -> 1);
        double value = total(this::deviance);
        double sumOfSquares = total(i -> Math.pow(deviance(i) - value / observations, 2));
        return new Waic(
                value,
                Math.sqrt(observations * sumOfSquares / (observations - 1)),
                total(this::variance),
                total(i -> variance(i) <= RELIABLE ? 0 : 1));
    }

    private double variance(int i) {
        return draws < 2 ? Double.NaN : squares[i] / (draws - 1);
    }

    private double deviance(int i) {
        return -2 * (largest[i] + Math.log(sums[i] / draws) - variance(i));
    }

    private double total(IntToDoubleFunction term) {
        return IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .mapToDouble(i -> weights[i] * term.applyAsDouble(i))
                .sum();
    }
}
