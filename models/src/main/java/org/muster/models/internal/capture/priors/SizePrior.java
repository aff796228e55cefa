package org.muster.models.internal.capture.priors;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The prior of a super-population N that is summed out. With n animals caught, each with chance λ,
 *
 * <pre>
 * Σ prior(N) N! / (N − n)! (1 − λ)ᴺ⁻ⁿ = Γ(r) / λʳ        N − n | λ ~ NegativeBinomial(r, λ)
 * </pre>
 *
 * where r is n under 1/N and n + 1 under a flat prior (Appendix A of Wu and Holan's supplement).
 */
public enum SizePrior {
    RECIPROCAL,
    FLAT;

    /** Beyond this mean a Poisson sampler leaves the integers, and the law's skewness is below 10⁻⁴. */
    private static final double NORMAL_FROM = 1e9;

    /** Returns r. */
    public double shape(double caught) {
        return this == FLAT ? caught + 1 : caught;
    }

    /** Draws N − n, given the odds (1 − λ) / λ, as a Poisson number whose mean is a gamma variable. */
    public double drawNeverCaught(double caught, double odds, UniformRandomProvider random) {
        double mean = odds
                * AhrensDieterMarsagliaTsangGammaSampler.of(random, shape(caught), 1)
                        .sample();
        if (mean > NORMAL_FROM) {
            double normal = ZigguratSampler.NormalizedGaussian.of(random).sample();
            return Math.rint(mean + Math.sqrt(mean) * normal);
        }
        return mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
    }
}
