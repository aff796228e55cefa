package org.muster.inference.internal.mcmc;

import java.util.OptionalInt;

/**
 * A sampler's options, as they apply to one objective.
 *
 * @param warmup its iterations, unless the run chooses them
 * @param isDense whether the metric has correlations
 */
public record SamplerSettings(
        Algorithm algorithm,
        int chains,
        int draws,
        OptionalInt warmup,
        long seed,
        boolean isDense,
        double targetAcceptance,
        int maxDepth) {
    public enum Algorithm {
        NUTS,
        METROPOLIS
    }
}
