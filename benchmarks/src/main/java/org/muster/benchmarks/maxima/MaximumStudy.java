package org.muster.benchmarks.maxima;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.muster.benchmarks.simulation.RandomVariates;
import org.muster.hmm.Objective;
import org.muster.inference.Fit;
import org.muster.inference.MaximumLikelihood;
import org.muster.inference.Optimiser;
import org.muster.models.Likelihood;

/** How often the default fit of awkward data is as high as the best of many fits from random starts. */
public final class MaximumStudy {
    private static final int RANDOM_STARTS = 50;

    /** Each coefficient of a random start is uniform, up to this far from the model's own start. */
    private static final double RANGE = 3;

    private static final double TOLERANCE = 0.01;
    private static final double LEAST_SHARE = 0.99;

    private record Outcome(int seed, String kind, double shortfall, int evaluations) {
        boolean isMissed() {
            return shortfall > TOLERANCE;
        }
    }

    private MaximumStudy() {}

    /** Prints the outcomes of the data sets with consecutive seeds, and returns whether few enough were missed. */
    public static boolean passes(int firstSeed, int dataSets) {
        List<Outcome> outcomes = IntStream.range(firstSeed, firstSeed + dataSets)
                .parallel()
                .mapToObj(MaximumStudy::run)
                .toList();
        System.out.printf("%-16s %9s %6s %18s%n", "Model", "Data sets", "Missed", "Median evaluations");
        Map<String, List<Outcome>> byKind =
                outcomes.stream().collect(Collectors.groupingBy(Outcome::kind, TreeMap::new, Collectors.toList()));
        byKind.forEach(MaximumStudy::printRow);
        printRow("all", outcomes);
        List<Outcome> missed = outcomes.stream().filter(Outcome::isMissed).toList();
        missed.forEach(each -> System.out.printf(
                Locale.ROOT, "Seed %d (%s) falls short by %.3f.%n", each.seed(), each.kind(), each.shortfall()));
        return dataSets - missed.size() >= LEAST_SHARE * dataSets;
    }

    private static void printRow(String kind, List<Outcome> outcomes) {
        long missed = outcomes.stream().filter(Outcome::isMissed).count();
        int[] evaluations =
                outcomes.stream().mapToInt(Outcome::evaluations).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "%-16s %9d %6d %18d%n",
                kind,
                outcomes.size(),
                missed,
                evaluations[evaluations.length / 2]);
    }

    private static Outcome run(int seed) {
        RandomVariates random = RandomVariates.forReplicate(seed);
        Trial trial = Trial.draw(seed % 2 == 0, random);
        try (Likelihood likelihood = trial.model().likelihood(Trial.ENGINE)) {
            Fit fit = MaximumLikelihood.fit(likelihood);
            double best = IntStream.range(0, RANDOM_STARTS)
                    .mapToDouble(_ -> fromRandomStart(likelihood, random))
                    .max()
                    .orElseThrow();
            return new Outcome(seed, trial.kind(), best - fit.logLikelihood(), fit.evaluations());
        }
    }

    /** These starts share neither their stream nor their distribution with the default fit's. */
    static double fromRandomStart(Objective likelihood, RandomVariates random) {
        double[] start;
        do {
            start = likelihood.starts().getFirst();
            for (int i = 0; i < start.length; i++) {
                start[i] += RANGE * (2 * random.uniform() - 1);
            }
        } while (!Double.isFinite(likelihood.value(start)));
        return Optimiser.defaults()
                .withStartingValues(start)
                .withStarts(1)
                .fit(likelihood)
                .logLikelihood();
    }
}
