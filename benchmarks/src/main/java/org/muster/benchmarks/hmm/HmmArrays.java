package org.muster.benchmarks.hmm;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Random chains in flat arrays, as a caller holds them, with room for their derivatives. Every step has its own
 * likelihoods.
 */
final class HmmArrays {
    final int states;
    final boolean varying;

    /** Each chain's first step, and then the number of steps. */
    final int[] firstSteps;

    final double[] initial;
    final double[] transitions;
    final double[] likelihoods;
    final double[] initialGradient;
    final double[] transitionGradient;
    final double[] likelihoodGradient;

    /**
     * Draws the values.
     *
     * @param varying whether every step has its own transition, or all share one
     * @param ragged whether the lengths are spread from 1 to twice {@code steps}
     */
    HmmArrays(int states, int chains, int steps, boolean varying, boolean ragged) {
        this.states = states;
        this.varying = varying;
        SplittableRandom random = new SplittableRandom(1);
        firstSteps = new int[chains + 1];
        for (int chain = 0; chain < chains; chain++) {
            firstSteps[chain + 1] = firstSteps[chain] + (ragged ? random.nextInt(1, 2 * steps) : steps);
        }
        initial = random.doubles(states, 0, 2.0 / states).toArray();
        long matrices = varying ? steps() - chains : 1;
        transitions =
                random.doubles(matrices * states * states, 0, 2.0 / states).toArray();
        likelihoods = random.doubles((long) steps() * states, 0, 0.4).toArray();
        initialGradient = new double[initial.length];
        transitionGradient = new double[transitions.length];
        likelihoodGradient = new double[likelihoods.length];
    }

    int chains() {
        return firstSteps.length - 1;
    }

    int steps() {
        return firstSteps[chains()];
    }

    double gradientSum() {
        return Stream.of(initialGradient, transitionGradient, likelihoodGradient)
                .flatMapToDouble(Arrays::stream)
                .sum();
    }

    /** Returns the size of the values, without their derivatives. */
    double bytes() {
        return (double) Double.BYTES * (initial.length + transitions.length + likelihoods.length);
    }
}
