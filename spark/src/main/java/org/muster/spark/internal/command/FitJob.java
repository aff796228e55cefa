package org.muster.spark.internal.command;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.pow;
import static org.apache.spark.sql.functions.sqrt;
import static org.apache.spark.sql.functions.sum;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.muster.inference.Coefficient;
import org.muster.inference.Fit;
import org.muster.inference.MaximumLikelihood;
import org.muster.models.Likelihood;
import org.muster.spark.SparkNMixture;
import picocli.CommandLine.Command;

/** Maximum likelihood, and abundance at the estimates. */
@Command(name = "fit", description = "Fits an N-mixture model by maximum likelihood.")
final class FitJob extends SparkJob {
    @Override
    Result run(SparkSession spark, SparkNMixture model) {
        try (Likelihood likelihood = model.likelihood()) {
            Fit fit = MaximumLikelihood.fit(likelihood);
            Row summary = RowFactory.create(
                    fit.converged(),
                    fit.logLikelihood(),
                    fit.aic(),
                    likelihood.truncation().orElseThrow().bound(),
                    (long) model.sampleSize(),
                    fit.evaluations());
            return new Result(
                    fit.converged(),
                    table(
                            spark,
                            "converged BOOLEAN, logLik DOUBLE, aic DOUBLE, K INT, sites BIGINT, evaluations INT",
                            Stream.of(summary)),
                    table(
                            spark,
                            "coefficient STRING, estimate DOUBLE, se DOUBLE",
                            fit.coefficients().stream().map(FitJob::row)),
                    () -> more(spark, model, fit),
                    fit.warnings());
        }
    }

    private static Row row(Coefficient coefficient) {
        OptionalDouble error = coefficient.standardError();
        return RowFactory.create(
                coefficient.name(), coefficient.estimate(), error.isPresent() ? error.getAsDouble() : null);
    }

    private static Map<String, Dataset<Row>> more(SparkSession spark, SparkNMixture model, Fit fit) {
        Dataset<Row> sites = model.abundance(fit.estimates()).persist(StorageLevel.DISK_ONLY());
        Map<String, Dataset<Row>> tables = new LinkedHashMap<>();
        tables.put("sites", sites);
        tables.put(
                "totals",
                sites.groupBy("period")
                        .agg(
                                sum(lit(1)).as("sites"),
                                sum("mean").as("mean"),
                                sqrt(sum(pow("sd", 2))).as("sd"))
                        .repartition(1)
                        .sortWithinPartitions("period"));
        List<String> names = model.coefficientNames();
        fit.covariance()
                .map(covariance -> covariance.matrix())
                .ifPresent(matrix -> tables.put(
                        "covariance",
                        table(
                                spark,
                                "first STRING, second STRING, covariance DOUBLE",
                                IntStream.range(0, names.size())
                                        .boxed()
                                        .flatMap(i -> IntStream.range(0, names.size())
                                                .mapToObj(j -> RowFactory.create(
                                                        names.get(i),
                                                        names.get(j),
                                                        Double.isNaN(matrix[i][j]) ? null : matrix[i][j]))))));
        return tables;
    }
}
