package org.muster.spark.internal.command;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.format_string;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.muster.spark.SparkNMixture;
import picocli.CommandLine.Mixin;

/** What {@code fit} and {@code sample} share: a session, a model, and the delivery of results. */
abstract class SparkJob implements Callable<Integer> {
    private static final int NOT_CONVERGED = 3;

    /** The second keeps the JVM from compiling a kernel without a profile, which would leave it slow for good. */
    private static final String EXECUTOR_OPTIONS = "--add-modules=jdk.incubator.vector -XX:Tier3DelayOn=100000";

    /**
     * What came of a job.
     *
     * @param summary one row, on the whole
     * @param more the tables that are only for files, by name
     */
    record Result(
            boolean converged,
            Dataset<Row> summary,
            Dataset<Row> coefficients,
            Supplier<Map<String, Dataset<Row>>> more,
            List<String> warnings) {}

    @Mixin
    private SparkModelFlags flags = new SparkModelFlags();

    @Mixin
    private SparkOutputFolder out = new SparkOutputFolder();

    private final Set<String> warned = new HashSet<>();

    abstract Result run(SparkSession spark, SparkNMixture model);

    @Override
    public final Integer call() throws IOException {
        SparkConf settings = new SparkConf()
                .setIfMissing("spark.master", "local[*]")
                .setIfMissing("spark.app.name", "muster")
                .setIfMissing("spark.executor.defaultJavaOptions", EXECUTOR_OPTIONS)
                // Spark would otherwise log several lines for each evaluation.
                .setIfMissing("spark.log.level", "WARN");
        try (SparkSession spark = SparkSession.builder().config(settings).getOrCreate()) {
            out.requireNew(spark);
            try (SparkNMixture model = flags.build(spark)) {
                warn(model.warnings());
                Result result = run(spark, model);
                show(result, model);
                warn(result.warnings);
                out.write(spark, () -> tables(result));
                warn(model.warnings());
                return result.converged ? 0 : NOT_CONVERGED;
            }
        }
    }

    private static Map<String, Dataset<Row>> tables(Result result) {
        Map<String, Dataset<Row>> tables =
                new LinkedHashMap<>(Map.of("summary", result.summary, "coefficients", result.coefficients));
        tables.putAll(result.more.get());
        return tables;
    }

    private static void show(Result result, SparkNMixture model) {
        System.out.println("Executors' back ends: "
                + model.backends().stream()
                        .collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(each -> each.getValue() + " " + each.getKey())
                        .collect(Collectors.joining(", ")));
        result.summary.show(1, false);
        Dataset<Row> rounded = result.coefficients;
        for (var field : rounded.schema().fields()) {
            rounded = field.dataType().equals(DataTypes.DoubleType)
                    ? rounded.withColumn(field.name(), format_string("%.5g", col(field.name())))
                    : rounded;
        }
        rounded.show(model.coefficientNames().size(), false);
    }

    private void warn(List<String> warnings) {
        for (String warning : warnings) {
            if (warned.add(warning)) {
                System.err.println("Warning: " + warning);
            }
        }
    }

    /** Returns a small table of the driver's, which is written as one file. */
    static Dataset<Row> table(SparkSession spark, String columns, Stream<Row> rows) {
        return spark.createDataFrame(rows.toList(), StructType.fromDDL(columns)).coalesce(1);
    }
}
