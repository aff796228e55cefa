package org.muster.benchmarks.calibration;

import java.util.Arrays;
import org.muster.benchmarks.simulation.RandomVariates;

/**
 * One simulated population of a hierarchical Jolly-Seber model.
 *
 * <p>The prior 1/N cannot be drawn from. But animals that are added until a set number have been caught leave a
 * negative binomial number uncaught, which is just what that prior gives.
 */
final class SimulatedPopulation {
    static final int OCCASIONS = 5;
    static final String STRATA = "AB";
    static final double DEVIATION_SCALE = 0.5;
    static final double CONCENTRATION = 3;
    private static final int CAUGHT = 80;

    final String name;
    final double survivalDeviation;
    final double captureDeviation;

    /** By origin and destination. */
    final double[][] moves = new double[STRATA.length()][];

    /** By occasion, and within it by stratum. */
    final double[] entry;

    /** The number alive, by occasion and stratum. */
    final int[][] alive = new int[OCCASIONS][STRATA.length()];

    /** The rows of the animals that were caught. */
    final StringBuilder rows = new StringBuilder();

    int size;
    private final RandomVariates random;
    private final double[][] survival;
    private final double[][] capture;

    /** Simulates a population, given each occasion's logits before its own errors are added. */
    SimulatedPopulation(String name, RandomVariates random, double[] survivalLogits, double[] captureLogits) {
        this.name = name;
        this.random = random;
        survivalDeviation = Math.abs(random.normal(0, DEVIATION_SCALE));
        captureDeviation = Math.abs(random.normal(0, DEVIATION_SCALE));
        survival = withErrors(survivalLogits, survivalDeviation);
        capture = withErrors(captureLogits, captureDeviation);
        Arrays.setAll(moves, _ -> random.dirichlet(STRATA.length(), CONCENTRATION));
        entry = random.dirichlet(OCCASIONS * STRATA.length(), CONCENTRATION);
        for (int caught = 0; caught < CAUGHT; size++) {
            String history = live();
            if (!history.matches("0*")) {
                rows.append(history + "," + name + "\n");
                caught++;
            }
        }
    }

    private double[][] withErrors(double[] logits, double deviation) {
        double[][] sums = new double[OCCASIONS][STRATA.length()];
        for (int t = 0; t < OCCASIONS; t++) {
            double logit = logits[t];
            Arrays.setAll(sums[t], _ -> random.normal(logit, deviation));
        }
        return sums;
    }

    private String live() {
        StringBuilder history = new StringBuilder("0".repeat(OCCASIONS));
        int cell = random.categorical(entry);
        int stratum = cell % STRATA.length();
        for (int t = cell / STRATA.length(); t < OCCASIONS; t++) {
            alive[t][stratum]++;
            if (random.bernoulli(capture[t][stratum])) {
                history.setCharAt(t, STRATA.charAt(stratum));
            }
            if (!random.bernoulli(survival[t][stratum])) {
                break;
            }
            stratum = random.categorical(moves[stratum]);
        }
        return history.toString();
    }
}
