package org.muster.inference.internal.mcmc;

import org.muster.inference.Sampler;

/** The ways to move a chain. */
public enum Algorithm {
    NUTS,
    METROPOLIS;

    public static Algorithm of(Sampler sampler) {
        return sampler.maxDepth() > 0 ? NUTS : METROPOLIS;
    }

    TransitionKernel kernel(Sampler sampler, TargetDensity target, boolean nearNormal) {
        return this == NUTS ? new Nuts(target, sampler.maxDepth(), nearNormal) : new Metropolis(target, nearNormal);
    }

    /** Returns the length of a warm-up that the caller has left open. */
    int warmup(int dimension, boolean nearNormal) {
        return switch (this) {
            case NUTS -> nearNormal ? 150 : 1000;
            case METROPOLIS -> Math.clamp((nearNormal ? 100L : 500L) * dimension, 1000, 20_000);
        };
    }
}
