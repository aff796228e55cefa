package org.muster.analysis.internal.sample;

import static org.muster.analysis.internal.text.Numerals.count;

import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.Overview;
import org.muster.inference.Sampler;
import org.muster.models.Priors;
import org.muster.models.internal.spec.Keyword;

/** How a posterior is to be sampled. */
public record SamplingSettings(Sampler sampler, Priors priors) {
    /** The samplers, as options and saved results name them. */
    public enum Algorithm {
        NUTS,
        METROPOLIS;

        public Sampler sampler() {
            return this == NUTS ? Sampler.nuts() : Sampler.metropolis();
        }
    }

    public SamplingSettings withSeed(long seed) {
        return new SamplingSettings(sampler.seed(seed), priors);
    }

    private Algorithm algorithm() {
        return sampler.maxDepth() > 0 ? Algorithm.NUTS : Algorithm.METROPOLIS;
    }

    /** Returns each option's value by its name, defaults included. */
    public Value.Fields options() {
        return Value.Fields.NONE
                .with("prior", Value.of(priors.rules()))
                .with("sampler", Value.of(Keyword.of(algorithm())))
                .with("chains", Value.of(sampler.chains()))
                .with("draws", Value.of(sampler.draws()))
                .with(
                        "warmup",
                        sampler.warmup().isPresent() ? Value.of(sampler.warmup().getAsInt()) : Value.ABSENT)
                .with("seed", Value.of(sampler.seed()))
                .with("metric", Value.of(Keyword.of(sampler.metric())))
                .with("target-acceptance", Value.of(sampler.targetAcceptance()))
                .with("max-depth", maxDepth())
                .with("centred", Value.of(priors.centresEffects()));
    }

    private Value maxDepth() {
        return algorithm() == Algorithm.NUTS ? Value.of(sampler.maxDepth()) : Value.ABSENT;
    }

    /** Describes a run that had so many iterations of warm-up. */
    String text(int warmup) {
        return Overview.line(
                "Sampler",
                Keyword.of(algorithm()) + ": " + count(sampler.chains(), "chain") + " of "
                        + count(sampler.draws(), "draw") + " after " + count(warmup, "warm-up iteration") + ", seed "
                        + sampler.seed());
    }

    /** Describes a run that had so many iterations of warm-up, and a second pass over so many draws. */
    Value json(int warmup, int latentDraws) {
        return Value.Fields.NONE
                .with("name", Value.of(Keyword.of(algorithm())))
                .with("chains", Value.of(sampler.chains()))
                .with("draws", Value.of(sampler.draws()))
                .with("warmup", Value.of(warmup))
                .with("seed", Value.of(sampler.seed()))
                .with("metric", Value.of(Keyword.of(sampler.metric())))
                .with("targetAcceptance", Value.of(sampler.targetAcceptance()))
                .with("maxDepth", maxDepth())
                .with("centred", Value.of(priors.centresEffects()))
                .with("latentDraws", Value.of(latentDraws));
    }
}
