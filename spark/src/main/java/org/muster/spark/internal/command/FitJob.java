package org.muster.spark.internal.command;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.pow;
import static org.apache.spark.sql.functions.sqrt;
import static org.apache.spark.sql.functions.sum;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.muster.analysis.internal.fit.FitView;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.model.LoadedModel;
import org.muster.hmm.Engine;
import org.muster.inference.Coefficient;
import org.muster.inference.Fit;
import org.muster.inference.Optimiser;
import org.muster.spark.SparkNMixture;
import org.muster.spark.internal.AbundanceColumns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Maximum likelihood, and abundance at the estimates. */
@Command(name = "fit", description = "Fits an N-mixture model by maximum likelihood.")
final class FitJob extends SparkJob {
    private static final String SUMMARY =
            "converged BOOLEAN, logLik DOUBLE, aic DOUBLE, K INT, sites BIGINT, evaluations INT";
    private static final String COEFFICIENTS = "coefficient STRING, estimate DOUBLE, se DOUBLE";
    private static final String COVARIANCE = "first STRING, second STRING, covariance DOUBLE";

    private Optimiser optimiser = Optimiser.defaults();

    @Option(names = "--starts", paramLabel = "N", description = "How many starting points to search from.")
    void starts(int starts) {
        optimiser = optimiser.withStarts(starts);
    }

    @Override
    boolean run(SparkSession spark, SparkNMixture model) throws IOException {
        try (var loaded = new LoadedModel(DescribedModel.of(model.asModel()), Engine.fastest())) {
            FitView result = FitView.of(loaded, optimiser, List.of(), progress);
            Fit fit = result.fit();
            int bound = loaded.likelihood().truncation().orElseThrow().bound();
            Row row = RowFactory.create(
                    fit.converged(),
                    fit.logLikelihood(),
                    fit.aic(),
                    bound,
                    (long) model.sampleSize(),
                    fit.evaluations());
            Dataset<Row> summary = table(spark, SUMMARY, Stream.of(row));
            Dataset<Row> coefficients =
                    table(spark, COEFFICIENTS, fit.coefficients().stream().map(FitJob::row));
            show(model, summary, coefficients);
            warn(result.warnings());
            progress.show(() -> "Writing the results");
            out.write(spark, result::files, () -> {
                var tables = new LinkedHashMap<>(Map.of("summary", summary, "coefficients", coefficients));
                if (!fit.isAtLimit()) {
                    Dataset<Row> sites = model.longAbundance(fit.estimates()).persist(StorageLevel.DISK_ONLY());
                    tables.put("sites", AbundanceColumns.asIntsIfExact(sites));
                    tables.put("totals", totals(sites));
                }
                fit.covariance()
                        .ifPresent(found -> tables.put(
                                "covariance",
                                table(spark, COVARIANCE, rows(model.coefficientNames(), found.matrix()))));
                return tables;
            });
            return fit.converged();
        }
    }

    private static Row row(Coefficient coefficient) {
        OptionalDouble error = coefficient.standardError();
        return RowFactory.create(
                coefficient.name(), coefficient.estimate(), error.isPresent() ? error.getAsDouble() : null);
    }

    private static Dataset<Row> totals(Dataset<Row> sites) {
        return sites.groupBy("period")
                .agg(
                        sum(lit(1)).as("sites"),
                        sum("mean").as("mean"),
                        sqrt(sum(pow("sd", 2))).as("sd"))
                .repartition(1)
                .sortWithinPartitions("period");
    }

    private static Stream<Row> rows(List<String> names, double[][] matrix) {
        Stream.Builder<Row> rows = Stream.builder();
        for (int i = 0; i < names.size(); i++) {
            for (int j = 0; j < names.size(); j++) {
                rows.add(RowFactory.create(
                        names.get(i), names.get(j), Double.isNaN(matrix[i][j]) ? null : matrix[i][j]));
            }
        }
        return rows.build();
    }
}
