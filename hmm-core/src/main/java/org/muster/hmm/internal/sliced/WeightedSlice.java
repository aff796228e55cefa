package org.muster.hmm.internal.sliced;

import java.util.stream.IntStream;
import org.muster.hmm.internal.dense.Slice;

/** A slice, and one evaluator's inputs and outputs. */
final class WeightedSlice {
    final Slice slice;
    final double[] coefficients;
    final double[] gradient;
    final double[] weights;
    final double[] logLikelihoods;
    double sum;

    WeightedSlice(Slice slice) {
        this.slice = slice;
        coefficients = new double[slice.batch().coefficients()];
        gradient = new double[coefficients.length];
        weights = IntStream.range(0, slice.batch().chains())
                .mapToDouble(slice.batch()::weight)
                .toArray();
        logLikelihoods = new double[weights.length];
    }

    /** Returns the chains' numbers in the whole batch. */
    IntStream chains() {
        return IntStream.range(0, weights.length).map(slice::wholeChain);
    }

    double[] take(double[] all) {
        for (int i = 0; i < coefficients.length; i++) {
            coefficients[i] = all[slice.wholeCoefficient(i)];
        }
        return coefficients;
    }

    /** Adds derivatives by the slice's coefficients to those by all. */
    void scatter(double[] own, double[] all) {
        for (int i = 0; i < own.length; i++) {
            all[slice.wholeCoefficient(i)] += own[i];
        }
    }

    void addUp() {
        double total = 0;
        for (int chain = 0; chain < weights.length; chain++) {
            total += weights[chain] == 0 ? 0 : weights[chain] * logLikelihoods[chain];
        }
        sum = total;
    }
}
