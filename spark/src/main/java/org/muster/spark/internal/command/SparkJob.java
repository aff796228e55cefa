package org.muster.spark.internal.command;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.format_string;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.muster.analysis.internal.input.FlagWording;
import org.muster.analysis.internal.output.ProgressLine;
import org.muster.models.Specification;
import org.muster.spark.SparkNMixture;
import picocli.CommandLine.Mixin;

/** What {@code fit} and {@code sample} share: a session, a model, and the delivery of results. */
abstract class SparkJob implements Callable<Integer> {
    private static final int NOT_CONVERGED = 3;

    /** The second keeps the JVM from compiling a kernel without a profile, which would leave it slow for good. */
    private static final String EXECUTOR_OPTIONS = "--add-modules=jdk.incubator.vector -XX:Tier3DelayOn=100000";

    @Mixin
    private SparkModelFlags flags = new SparkModelFlags();

    @Mixin
    SparkOutputFolder out = new SparkOutputFolder();

    /** Spark's own log shares the stream, so the lines are plain even on a terminal. */
    final ProgressLine progress = new ProgressLine(System.err, () -> {});

    private final Set<String> warned = new HashSet<>();

    /** Does the job, shows and writes its results, and says if it converged. */
    abstract boolean run(SparkSession spark, SparkNMixture model) throws IOException;

    @Override
    public final Integer call() throws IOException {
        Specification specification = flags.specification();
        SparkConf settings = new SparkConf()
                .setIfMissing("spark.master", "local[*]")
                .setIfMissing("spark.app.name", "muster")
                .setIfMissing("spark.executor.defaultJavaOptions", EXECUTOR_OPTIONS)
                // Spark would otherwise log several lines for each evaluation.
                .setIfMissing("spark.log.level", "WARN");
        progress.show(() -> "Starting Spark");
        progress.startTicking(false);
        try (progress;
                SparkSession spark = SparkSession.builder().config(settings).getOrCreate()) {
            out.requireNew(spark);
            progress.show(() -> "Reading the counts");
            try (SparkNMixture model = flags.build(spark, specification)) {
                warn(model.warnings());
                boolean converged = run(spark, model);
                progress.clear();
                warn(model.warnings());
                return converged ? 0 : NOT_CONVERGED;
            }
        }
    }

    static void show(SparkNMixture model, Dataset<Row> summary, Dataset<Row> coefficients) {
        Map<String, Long> backends =
                model.backends().stream().collect(groupingBy(name -> name, TreeMap::new, counting()));
        System.out.println("Executors' back ends: "
                + backends.entrySet().stream()
                        .map(each -> each.getValue() + " " + each.getKey())
                        .collect(joining(", ")));
        summary.show(1, false);
        Dataset<Row> rounded = coefficients;
        for (var field : rounded.schema().fields()) {
            rounded = field.dataType().equals(DataTypes.DoubleType)
                    ? rounded.withColumn(field.name(), format_string("%.5g", col(field.name())))
                    : rounded;
        }
        rounded.show(model.coefficientNames().size(), false);
    }

    final void warn(List<String> warnings) {
        for (String warning : warnings) {
            if (warned.add(warning)) {
                System.err.println("Warning: " + FlagWording.of(warning));
            }
        }
    }

    /** Returns a small table of the driver's, which is written as one file. */
    static Dataset<Row> table(SparkSession spark, String columns, Stream<Row> rows) {
        return spark.createDataFrame(rows.toList(), StructType.fromDDL(columns)).coalesce(1);
    }
}
