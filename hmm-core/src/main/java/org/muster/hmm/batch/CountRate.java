package org.muster.hmm.batch;

/**
 * The arrays that a {@link CountBatch} may take. Each holds values on the natural scale, site after site.
 *
 * <p>An interval runs from one of a site's steps to the next, so a site has one fewer of them than it has steps.
 */
public enum CountRate {
    /** For each site: λ, the mean abundance at its first step, apart from any extra zeros. It is at least 0. */
    LAMBDA,
    /** For each site: α, the size of a negative binomial start, whose variance is λ + λ²/α. It is above 0. */
    ALPHA,
    /** For each site: ψ, the extra probability that it starts empty. */
    PSI,
    /** For each {@linkplain CountBatch#interval interval}: γ, the rate of recruitment or growth. It is at least 0. */
    GAMMA,
    /**
     * For each {@linkplain CountBatch#interval interval}: ω, the probability of survival. Under Ricker and Gompertz
     * dynamics it is the equilibrium abundance, which is above 0.
     */
    OMEGA,
    /** For each {@linkplain CountBatch#interval interval}: ι, the mean number of immigrants. It is at least 0. */
    IOTA,
    /**
     * For each {@linkplain CountBatch#visit visit}: the probability of detection. A visit that is {@linkplain
     * CountBatch#MISSING missing} keeps its place, and its value is ignored.
     */
    P
}
