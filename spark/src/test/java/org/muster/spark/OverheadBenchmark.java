package org.muster.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.data.Counts;
import org.muster.hmm.Engine;
import org.muster.models.Likelihood;
import org.muster.models.nmix.NMixture;

/**
 * Times the same gradient on one machine's two threads and on a {@link Cluster}'s two executors, turn about. It is run
 * only by name: see docs/tasks/spark.md.
 */
@Tag("extended")
class OverheadBenchmark {
    private static final String[] FORMULAS = {"lambda ~ elev", "gamma ~ rain", "omega ~ elev", "p ~ wind"};
    private static final Duration EACH = Duration.ofSeconds(15);

    @Test
    void print(@TempDir Path folder) throws IOException {
        try (var cluster = new Cluster(folder, "4g");
                SparkSession spark = cluster.connect()) {
            System.out.println(
                    "sites, seconds to load locally and on Spark, milliseconds for a gradient locally and on Spark, their ratio");
            for (String file : System.getProperty("muster.grids").split(",", -1)) {
                compare(spark, file);
            }
        }
    }

    private static void compare(SparkSession spark, String file) {
        long start = System.nanoTime();
        try (Likelihood local = NMixture.of(Counts.read(Path.of(file)))
                .formulas(FORMULAS)
                .build()
                .likelihood(Engine.fastest().withThreads(2))) {
            long between = System.nanoTime();
            try (SparkNMixture model = SparkNMixture.of(SparkCounts.csv(spark, file, ","))
                    .formulas(FORMULAS)
                    .build()) {
                long end = System.nanoTime();
                List<Likelihood> both = List.of(local, model.likelihood());
                double[] point = local.starts().getFirst();
                assertThat(both.getLast().value(point)).isCloseTo(local.value(point), withinPercentage(1e-10));
                medians(both, point);
                double[] times = medians(both, point);
                System.out.printf(
                        Locale.ROOT,
                        "%.0f, %.1f, %.1f, %.2f, %.2f, %.2f%n",
                        model.sampleSize(),
                        (between - start) / 1e9,
                        (end - between) / 1e9,
                        times[0],
                        times[1],
                        times[1] / times[0]);
            }
        }
    }

    private static double[] medians(List<Likelihood> both, double[] point) {
        List<List<Double>> times = List.of(new ArrayList<>(), new ArrayList<>());
        double[] gradient = new double[point.length];
        for (Instant end = Instant.now().plus(EACH); Instant.now().isBefore(end); ) {
            for (int i = 0; i < both.size(); i++) {
                long start = System.nanoTime();
                both.get(i).valueAndGradient(point, gradient);
                times.get(i).add((System.nanoTime() - start) / 1e6);
            }
        }
        return times.stream()
                .mapToDouble(each -> each.stream().sorted().toList().get(each.size() / 2))
                .toArray();
    }
}
