package org.muster.models.nmix;

/** How a site's abundance moves from n in one period to the next: survivors plus a Poisson number of recruits. */
public enum Dynamics {
    /** Each survives with probability ω, and recruits average γ. */
    CONSTANT,
    /** Each survives with probability ω, and recruits average (1 − ω) λ, so that expected abundance stays at λ. */
    NOTREND,
    /** Each survives with probability ω, and recruits average γn + ι. */
    AUTOREG,
    /** The next abundance averages γn + ι. */
    TREND,
    /** The next abundance averages n exp(γ (1 − n/ω)) + ι. */
    RICKER,
    /** The next abundance averages n exp(γ (1 − log(n + 1) / log(ω + 1))) + ι. */
    GOMPERTZ
}
