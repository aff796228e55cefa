package org.muster.spark.internal.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.muster.analysis.internal.draws.DrawRecorder;
import org.muster.analysis.internal.draws.UnsavedChains;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.model.LoadedPosterior;
import org.muster.analysis.internal.sample.SamplingRun;
import org.muster.analysis.internal.sample.SamplingSettings;
import org.muster.hmm.Engine;
import org.muster.inference.Draws;
import org.muster.inference.Sampler;
import org.muster.inference.Summary;
import org.muster.models.Priors;
import org.muster.spark.SparkNMixture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Draws from the posterior of the coefficients. */
@Command(name = "sample", description = "Samples the posterior of an N-mixture model's coefficients, by NUTS.")
final class SampleJob extends SparkJob {
    private static final String SUMMARY = "converged BOOLEAN, divergences INT, seed BIGINT, K INT, sites BIGINT";
    private static final String COEFFICIENTS =
            "coefficient STRING, mean DOUBLE, sd DOUBLE, lower DOUBLE, upper DOUBLE, rhat DOUBLE, ess DOUBLE";
    private static final String DRAWS = "coefficient STRING, chain INT, draw INT, value DOUBLE";

    @Option(
            names = "--prior",
            paramLabel = "RULE",
            description = "As for muster sample: 'p:*=normal(0,2)'. Repeatable.")
    private List<String> rules = new ArrayList<>();

    private Sampler sampler = Sampler.nuts().seed(ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE));

    @Option(names = "--chains", paramLabel = "N", description = "How many to run, one after another.")
    void chains(int chains) {
        sampler = sampler.chains(chains);
    }

    @Option(names = "--draws", paramLabel = "N", description = "How many each chain keeps.")
    void draws(int draws) {
        sampler = sampler.draws(draws);
    }

    @Option(names = "--warmup", paramLabel = "N", description = "How many iterations each takes first.")
    void warmup(int iterations) {
        sampler = sampler.warmup(iterations);
    }

    @Option(names = "--target-acceptance", paramLabel = "P", description = "Raise it if there are divergences.")
    void targetAcceptance(double share) {
        sampler = sampler.targetAcceptance(share);
    }

    @Option(names = "--max-depth", paramLabel = "N", description = "How often a path may double.")
    void maxDepth(int doublings) {
        sampler = sampler.maxDepth(doublings);
    }

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed and partitions give the same draws (default: chosen, and printed).")
    void seed(long seed) {
        sampler = sampler.seed(seed);
    }

    @Override
    boolean run(SparkSession spark, SparkNMixture model) throws IOException {
        Priors priors = Priors.defaults().with(rules.toArray(String[]::new));
        try (var loaded = new LoadedPosterior(DescribedModel.of(model.asModel()), priors, Engine.fastest())) {
            loaded.posterior().priors().forEach(prior -> System.out.println("Prior: " + prior));
            var run = new SamplingRun(loaded, new SamplingSettings(sampler, priors), progress);
            UnsavedChains chains = run.unsavedChains();
            Draws draws = run.draw(DrawRecorder.Earlier.NOTHING, chains);
            int bound = loaded.posterior().truncation().orElseThrow().bound();
            Row row = RowFactory.create(
                    draws.converged(), draws.divergences(), sampler.seed(), bound, (long) model.sampleSize());
            Dataset<Row> summary = table(spark, SUMMARY, Stream.of(row));
            Dataset<Row> coefficients = table(
                    spark,
                    COEFFICIENTS,
                    IntStream.range(0, draws.names().size()).mapToObj(i -> row(draws, i)));
            show(model, summary, coefficients);
            warn(draws.warnings());
            progress.show(() -> "Writing the results");
            out.write(
                    spark,
                    () -> Stream.concat(chains.files(draws).stream(), run.summarise(draws, false).files().stream())
                            .toList(),
                    () -> Map.of(
                            "summary",
                            summary,
                            "coefficients",
                            coefficients,
                            "draws",
                            table(spark, DRAWS, rows(draws))));
            return draws.converged();
        }
    }

    private static Row row(Draws draws, int coefficient) {
        Summary of = draws.summary(coefficient);
        return RowFactory.create(
                draws.names().get(coefficient), of.mean(), of.sd(), of.lower(), of.upper(), of.rhat(), of.bulkEss());
    }

    private static Stream<Row> rows(Draws draws) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < draws.names().size(); i++) {
            double[][] chains = draws.values(i);
            for (int chain = 0; chain < chains.length; chain++) {
                for (int draw = 0; draw < chains[chain].length; draw++) {
                    rows.add(RowFactory.create(draws.names().get(i), chain + 1, draw + 1, chains[chain][draw]));
                }
            }
        }
        return rows.stream();
    }
}
