package org.muster.spark.internal.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.muster.models.nmix.ChainStart;
import org.muster.models.nmix.Dynamics;
import org.muster.models.nmix.Initial;
import org.muster.spark.SparkNMixture;
import org.muster.spark.internal.SparkInputFiles;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The part of a call that says which model to make of which counts. */
final class SparkModelFlags {
    @Parameters(
            index = "0",
            paramLabel = "DATA",
            description =
                    "A CSV or Parquet file or folder that every executor can read, with site, period, count and any covariates.")
    private String data = "";

    @Parameters(index = "1..*", paramLabel = "FORMULA", description = "As for muster fit nmix: 'p ~ wind'.")
    private List<String> formulas = new ArrayList<>();

    @Option(names = "--fix", paramLabel = "RULE", description = "Fix a parameter, as in gamma=0. Repeatable.")
    private List<String> fixes = new ArrayList<>();

    @Option(
            names = "--dynamics",
            paramLabel = "NAME",
            description = "constant (default), notrend, autoreg, trend, ricker or gompertz.")
    private Dynamics dynamics = Dynamics.CONSTANT;

    @Option(names = "--immigration", description = "Add immigrants to the last four of those.")
    private boolean immigration;

    @Option(names = "--initial", paramLabel = "NAME", description = "poisson (default), negbin, zip or scale.")
    private Initial initial = Initial.POISSON;

    @Option(
            names = "--start",
            paramLabel = "NAME",
            description = "A site starts in the first period of the study (default) or of the site.")
    private ChainStart start = ChainStart.STUDY;

    @Option(
            names = "--K",
            paramLabel = "N",
            description = "The most animals that a site can hold. Without it, K is chosen and checked.")
    private @Nullable Integer bound;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "How many to split the sites into (default: one for each core, or more if they are large).")
    private @Nullable Integer partitions;

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "NAME=HEADING",
            description = "The file's own names, as in site=Plot,count=Birds.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--separator",
            paramLabel = "CHARACTER",
            description = "What separates the fields of CSV (default: a comma).")
    private String separator = ",";

    SparkNMixture build(SparkSession spark) {
        var builder = SparkNMixture.of(read(spark))
                .formulas(formulas.toArray(String[]::new))
                .fix(fixes.toArray(String[]::new))
                .dynamics(dynamics)
                .immigration(immigration)
                .initial(initial)
                .start(start);
        columns.forEach(builder::column);
        Optional.ofNullable(bound).ifPresent(builder::bound);
        Optional.ofNullable(partitions).ifPresent(builder::partitions);
        return builder.build();
    }

    /** Parquet is told by its name, or by that of a file within it. */
    private Dataset<Row> read(SparkSession spark) {
        SparkInputFiles files = SparkInputFiles.at(spark, data);
        return files.hasParquet() ? files.asParquet() : files.asCsv(separator);
    }
}
