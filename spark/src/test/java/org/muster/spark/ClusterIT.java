package org.muster.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.analysis.Estimation;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.inference.MaximumLikelihood;
import org.muster.models.Likelihood;
import org.muster.spark.internal.LocalSpark;

/** Runs the packaged jar on a real {@link Cluster}. */
@Tag("extended")
class ClusterIT {
    @TempDir
    private static Path folder;

    private static Cluster cluster;

    @BeforeAll
    static void start() throws IOException {
        cluster = new Cluster(folder, "1g");
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    /** Does something before each evaluation of a gradient. */
    private record Watched(Likelihood likelihood, Runnable watcher) implements Objective {
        @Override
        public List<String> names() {
            return likelihood.names();
        }

        @Override
        public double value(double[] coefficients) {
            return likelihood.value(coefficients);
        }

        @Override
        public double valueAndGradient(double[] coefficients, double[] gradient) {
            watcher.run();
            return likelihood.valueAndGradient(coefficients, gradient);
        }

        @Override
        public List<double[]> starts() {
            return likelihood.starts();
        }

        @Override
        public Basis basis() {
            return likelihood.basis();
        }

        @Override
        public Optional<Truncation> truncation() {
            return likelihood.truncation();
        }
    }

    @Test
    void aFitMatchesOneMachineThoughAnExecutorIsKilledHalfWay() throws IOException {
        try (SparkSession spark = cluster.connect();
                SparkNMixture model = SparkNMixture.of(SparkCounts.csv(spark, Example.FILE.toString(), ","))
                        .formulas(Example.FORMULAS)
                        .build()) {
            assertThat(model.backends()).containsExactly("simd", "simd");
            double before = model.likelihood().value(Example.FIT.estimates());
            // Spark tries no random starts, so its fit is about as long as one search.
            int halfWay = 20;
            var evaluations = new AtomicInteger();
            Example.assertSameFit(MaximumLikelihood.fit(new Watched(model.likelihood(), () -> {
                if (evaluations.incrementAndGet() == halfWay) {
                    cluster.killExecutor();
                }
            })));
            assertThat(evaluations).hasValueGreaterThan(halfWay);
            assertThat(model.likelihood().value(Example.FIT.estimates())).isEqualTo(before);
        }
    }

    @Test
    void sparkSubmitFitsParquetAndWritesEachSite() throws IOException, InterruptedException {
        String parquet = folder.resolve("counts").toString();
        Path out = folder.resolve("out");
        try (SparkSession spark = LocalSpark.start(1)) {
            spark.read()
                    .option("header", true)
                    .option("inferSchema", true)
                    .csv(Example.FILE.toString())
                    .withColumn("site", regexp_replace(col("site"), "S001", "=1+1"))
                    .repartition(3)
                    .write()
                    .parquet(parquet);
            Stream<String> call = Stream.of(
                    "org.apache.spark.deploy.SparkSubmit",
                    "--master",
                    cluster.url(),
                    "--conf",
                    "spark.ui.enabled=false",
                    Cluster.JAR,
                    "fit",
                    parquet,
                    "--out",
                    out.toString());
            Process submit = cluster.start(
                    "submit", Stream.concat(call, Stream.of(Example.FORMULAS)).toArray(String[]::new));
            assertThat(submit.waitFor(5, TimeUnit.MINUTES)).isTrue();
            assertThat(submit.exitValue()).as(cluster.log("submit")).isZero();
            assertThat(cluster.log("submit")).contains(" simd", "lambda:habitatscrub");
            Example.assertSameResult(Estimation.open(out));
            Function<String, Dataset<Row>> read =
                    name -> SparkCounts.csv(spark, out.resolve(name).toString(), ",");
            assertThat(Double.parseDouble(read.apply("summary").first().getAs("logLik")))
                    .isCloseTo(Example.FIT.logLikelihood(), within(1e-8));
            assertThat(read.apply("sites").collectAsList())
                    .hasSize(120 * 6)
                    .anyMatch(row -> row.getString(0).equals("'=1+1"));
            try (var local = Example.MODEL.likelihood()) {
                assertThat(Double.parseDouble(read.apply("totals").first().getAs("mean")))
                        .isCloseTo(
                                local.abundance(Example.FIT.estimates())
                                        .totals()
                                        .getFirst()
                                        .mean(),
                                within(1e-3));
            }
        }
    }
}
