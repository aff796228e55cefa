package org.muster.benchmarks.calibration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.muster.benchmarks.calibration.Experiment.RankedQuantity;
import org.muster.benchmarks.simulation.RandomVariates;

/**
 * Simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman 2018). If the whole of the inference is
 * right, a value drawn from the prior is equally likely to have any rank among the posterior draws that its data give.
 */
public final class Calibration {
    private static final int BINS = 10;

    /** The chance that a correct program fails, over all the quantities together. */
    private static final double TYPE_I_ERROR = 0.01;

    private Calibration() {}

    /** Prints the ranks of {@code counts} or {@code populations}, and returns whether they pass for uniform. */
    public static boolean passes(String model, int replicates) {
        Experiment experiment = model.equals("counts") ? new CountExperiment() : new PopulationExperiment();
        List<Map<String, Integer>> ranks = IntStream.range(0, replicates)
                .parallel()
                .mapToObj(replicate -> ranks(experiment, RandomVariates.forReplicate(replicate)))
                .toList();
        double smallest = 1;
        for (String name : ranks.getFirst().keySet()) {
            long[] bins = new long[BINS];
            ranks.forEach(each -> bins[Objects.requireNonNull(each.get(name)) * BINS / (Experiment.KEPT + 1)]++);
            double p = ChiSquareTest.withDefaults().test(bins).getPValue();
            smallest = Math.min(smallest, p);
            System.out.printf(Locale.ROOT, "%-38s P = %.3f  %s%n", name, p, Arrays.toString(bins));
        }
        double limit = TYPE_I_ERROR / ranks.getFirst().size();
        System.out.printf(Locale.ROOT, "The smallest P is %.2g, and the limit is %.2g.%n", smallest, limit);
        return smallest >= limit;
    }

    private static Map<String, Integer> ranks(Experiment experiment, RandomVariates random) {
        try {
            Path file = Files.createTempFile("muster-calibration", ".csv");
            try {
                Map<String, Integer> ranks = new LinkedHashMap<>();
                experiment.run(random, file).forEach(quantity -> ranks.put(quantity.name(), rank(quantity, random)));
                return ranks;
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Numbers of animals can tie, and then the true one takes any place among its equals. */
    private static int rank(RankedQuantity quantity, RandomVariates random) {
        long below = quantity.draws().stream()
                .filter(draw -> draw < quantity.truth())
                .count();
        long equal = quantity.draws().stream()
                .filter(draw -> draw == quantity.truth())
                .count();
        return (int) below + (int) (random.uniform() * (equal + 1));
    }
}
