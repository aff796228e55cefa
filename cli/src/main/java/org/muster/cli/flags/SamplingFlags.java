package org.muster.cli.flags;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.sample.SamplingSettings;
import org.muster.analysis.internal.sample.SamplingSettings.Algorithm;
import org.muster.data.InputException;
import org.muster.inference.Sampler;
import org.muster.models.Priors;
import org.muster.models.internal.spec.Keyword;
import picocli.CommandLine.Option;

/** The flags that say which posterior to sample, and how. */
public final class SamplingFlags {
    /** Each chain holds a file open, and no machine has a use for more. */
    private static final int MOST_CHAINS = 1_000;

    @Option(
            names = "--prior",
            paramLabel = "RULE",
            description = "A prior for the coefficients that match; * is a wildcard. Repeatable."
                    + "%n  --prior '*=normal(0,2)'%n  --prior 'p:sd(*)=half_normal(1)'")
    private List<String> priors = new ArrayList<>();

    @Option(names = "--sampler", paramLabel = "NAME", description = "nuts (default) or metropolis.")
    private String algorithm = "nuts";

    @Option(names = "--draws", paramLabel = "N", description = "Draws to keep from each chain (default: 1000).")
    private @Nullable Integer draws;

    @Option(names = "--chains", paramLabel = "N", description = "The number of chains (default: 4).")
    private @Nullable Integer chains;

    @Option(names = "--seed", paramLabel = "N", description = Seeds.SEED_HELP)
    private @Nullable Long seed;

    @Option(
            names = "--warmup",
            paramLabel = "N",
            description = "Iterations of tuning in each chain (default: chosen to suit the posterior).")
    private @Nullable Integer warmup;

    @Option(names = "--metric", paramLabel = "NAME", description = "auto (default), diagonal or dense.")
    private String metric = "auto";

    @Option(
            names = "--target-acceptance",
            paramLabel = "P",
            description = "Raise it if there are divergences (default: 0.8; metropolis: 0.25).")
    private @Nullable Double targetAcceptance;

    @Option(names = "--max-depth", paramLabel = "N", description = "How often nuts may double a path (default: 10).")
    private @Nullable Integer maxDepth;

    @Option(
            names = "--centred",
            description = "Sample random effects as they are, not in units of their deviation. Try it if every level"
                    + " has many data.")
    private boolean centred;

    public boolean hasSeed() {
        return seed != null;
    }

    public SamplingSettings sampling() {
        if (chains != null && chains > MOST_CHAINS) {
            throw new InputException("--chains cannot be " + chains + ". Give at most " + MOST_CHAINS
                    + ", and raise --draws for more draws.");
        }
        Sampler sampler = Keyword.parse("--sampler", algorithm, Algorithm.values())
                .sampler()
                .metric(Keyword.parse("--metric", metric, Sampler.Metric.values()))
                .seed(Seeds.seed(seed));
        sampler = with(sampler, "--chains", chains, Sampler::chains);
        sampler = with(sampler, "--draws", draws, Sampler::draws);
        sampler = with(sampler, "--warmup", warmup, Sampler::warmup);
        sampler = with(sampler, "--target-acceptance", targetAcceptance, Sampler::targetAcceptance);
        sampler = with(sampler, "--max-depth", maxDepth, Sampler::maxDepth);
        Priors given = Priors.defaults().with(priors.toArray(String[]::new));
        return new SamplingSettings(sampler, given.withCentredEffects(centred));
    }

    private static <T> Sampler with(
            Sampler sampler, String flag, @Nullable T value, BiFunction<Sampler, T, Sampler> option) {
        try {
            return value == null ? sampler : option.apply(sampler, value);
        } catch (IllegalArgumentException e) {
            throw new InputException(flag + ": " + e.getMessage(), e);
        }
    }
}
