package org.muster.hmm.internal.evaluation;

import java.util.Arrays;

/** A distribution that holds the probability of each of its states. */
public final class ListedDistribution implements StateDistribution {
    private final int least;
    private final double[] probabilities;

    /** Copies the first so many probabilities, which are indexed by state and sum to 1. */
    public ListedDistribution(double[] probabilities, int states) {
        int from = 0;
        int to = states;
        while (from < to - 1 && probabilities[from] == 0) {
            from++;
        }
        while (from < to - 1 && probabilities[to - 1] == 0) {
            to--;
        }
        this.least = from;
        this.probabilities = Arrays.copyOfRange(probabilities, from, to);
    }

    @Override
    public long least() {
        return least;
    }

    @Override
    public long most() {
        return least + probabilities.length - 1L;
    }

    @Override
    public double probability(long state) {
        return state < least || state > most() ? 0 : probabilities[(int) (state - least)];
    }

    @Override
    public double mean() {
        double above = 0;
        for (int i = 1; i < probabilities.length; i++) {
            above += i * probabilities[i];
        }
        return least + above;
    }

    @Override
    public double variance() {
        double centre = mean() - least;
        double sum = 0;
        for (int i = 0; i < probabilities.length; i++) {
            sum += (i - centre) * (i - centre) * probabilities[i];
        }
        return sum;
    }

    @Override
    public long mode() {
        int likeliest = 0;
        for (int i = 1; i < probabilities.length; i++) {
            likeliest = probabilities[i] > probabilities[likeliest] ? i : likeliest;
        }
        return (long) least + likeliest;
    }

    @Override
    public long quantile(double level) {
        double cumulative = 0;
        for (int i = 0; i < probabilities.length; i++) {
            cumulative += probabilities[i];
            if (cumulative >= level) {
                return (long) least + i;
            }
        }
        return most();
    }
}
