package org.muster.spark.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.muster.inference.Draws;
import org.muster.inference.Sampler;
import org.muster.inference.Summary;
import org.muster.models.Posterior;
import org.muster.models.Priors;
import org.muster.spark.SparkNMixture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Draws from the posterior of the coefficients. */
@Command(name = "sample", description = "Samples the posterior of an N-mixture model's coefficients, by NUTS.")
final class SampleJob extends SparkJob {
    @Option(
            names = "--prior",
            paramLabel = "RULE",
            description = "As for muster sample: 'p:*=normal(0,2)'. Repeatable.")
    private List<String> priors = new ArrayList<>();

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
    Result run(SparkSession spark, SparkNMixture model) {
        try (Posterior posterior = model.posterior(Priors.defaults().with(priors.toArray(String[]::new)))) {
            posterior.priors().forEach(prior -> System.out.println("Prior: " + prior));
            Draws draws = sampler.sample(posterior);
            Row summary = RowFactory.create(
                    draws.converged(),
                    draws.divergences(),
                    sampler.seed(),
                    posterior.truncation().orElseThrow().bound(),
                    (long) model.sampleSize());
            return new Result(
                    draws.converged(),
                    table(
                            spark,
                            "converged BOOLEAN, divergences INT, seed BIGINT, K INT, sites BIGINT",
                            Stream.of(summary)),
                    table(
                            spark,
                            "coefficient STRING, mean DOUBLE, sd DOUBLE, lower DOUBLE, upper DOUBLE, rhat DOUBLE, ess DOUBLE",
                            IntStream.range(0, draws.names().size())
                                    .mapToObj(i -> row(draws.names().get(i), draws.summary(i)))),
                    () -> Map.of(
                            "draws",
                            table(spark, "coefficient STRING, chain INT, draw INT, value DOUBLE", rows(draws))),
                    draws.warnings());
        }
    }

    private static Row row(String name, Summary summary) {
        return RowFactory.create(
                name,
                summary.mean(),
                summary.sd(),
                summary.lower(),
                summary.upper(),
                summary.rhat(),
                summary.bulkEss());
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
