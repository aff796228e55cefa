package org.muster.benchmarks.calibration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.muster.benchmarks.simulation.RandomVariates;

/**
 * An open population whose survival, capture and entry all vary by occasion.
 *
 * @param size the super-population
 * @param survival the mean, about which the intervals alternate
 * @param capture the mean, about which the occasions cycle
 * @param entry the share that enters just before each occasion
 */
record JollySeberStudy(String name, int size, double survival, double capture, List<Double> entry) {
    static final List<JollySeberStudy> ALL = List.of(
            new JollySeberStudy("steady", 700, 0.75, 0.45, List.of(0.3, 0.12, 0.12, 0.12, 0.12, 0.11, 0.11)),
            new JollySeberStudy("small", 200, 0.7, 0.5, List.of(0.35, 0.2, 0.15, 0.15, 0.15)),
            new JollySeberStudy("elusive", 1000, 0.8, 0.2, List.of(0.4, 0.12, 0.12, 0.12, 0.12, 0.12)),
            new JollySeberStudy("pulse", 1500, 0.65, 0.3, List.of(0.05, 0.25, 0.35, 0.2, 0.08, 0.04, 0.03)),
            new JollySeberStudy("long-lived", 400, 0.9, 0.6, List.of(0.7, 0.06, 0.06, 0.06, 0.06, 0.06)),
            new JollySeberStudy("large", 10_000, 0.8, 0.4, List.of(0.2, 0.1, 0.15, 0.15, 0.2, 0.2)));

    private double survivalLogit(int interval) {
        return logit(survival) + (interval % 2 == 0 ? 0.2 : -0.2);
    }

    private double captureLogit(int occasion) {
        return logit(capture) + 0.3 * (occasion % 3 - 1);
    }

    private static double logit(double probability) {
        return Math.log(probability / (1 - probability));
    }

    private static double probability(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    /** Simulates the histories of the animals that were caught, as a CSV file's text. */
    String simulate(RandomVariates random) {
        double[] shares = entry.stream().mapToDouble(Double::doubleValue).toArray();
        var rows = new StringBuilder("ch\n");
        for (int animal = 0; animal < size; animal++) {
            char[] history = new char[shares.length];
            Arrays.fill(history, '0');
            int t = random.categorical(shares);
            do {
                history[t] = random.bernoulli(captureLogit(t)) ? '1' : '0';
            } while (random.bernoulli(survivalLogit(t)) && ++t < shares.length);
            if (new String(history).contains("1")) {
                rows.append(history).append('\n');
            }
        }
        return rows.toString();
    }

    /** Returns the true value of all that a fit reports, by its name and any time, when so many were caught. */
    Map<String, Double> truth(int caught) {
        Map<String, Double> truth = new LinkedHashMap<>();
        int occasions = entry.size();
        addLogits(
                truth,
                "Phi",
                IntStream.range(0, occasions - 1)
                        .mapToDouble(this::survivalLogit)
                        .toArray());
        addLogits(
                truth,
                "p",
                IntStream.range(0, occasions).mapToDouble(this::captureLogit).toArray());
        truth.put("pent:(Intercept)", Math.log(entry.get(1) / entry.get(0)));
        truth.put("f0:(Intercept)", Math.log(size - caught));
        truth.put("f0", (double) size - caught);
        truth.put("N", (double) size);
        double alive = 0;
        for (int t = 0; t < occasions; t++) {
            alive = alive * probability(survivalLogit(t - 1)) + size * entry.get(t);
            truth.put("pent:time" + (t + 1), Math.log(entry.get(t) / entry.get(1)));
            truth.put("pent time = " + (t + 1), entry.get(t));
            truth.put("births time = " + (t + 1), size * entry.get(t));
            truth.put("abundance time = " + (t + 1), alive);
        }
        return truth;
    }

    private static void addLogits(Map<String, Double> truth, String parameter, double[] logits) {
        truth.put(parameter + ":(Intercept)", logits[0]);
        for (int t = 0; t < logits.length; t++) {
            truth.put(parameter + ":time" + (t + 1), logits[t] - logits[0]);
            truth.put(parameter + " time = " + (t + 1), probability(logits[t]));
        }
    }
}
