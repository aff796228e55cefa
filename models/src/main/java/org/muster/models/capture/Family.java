package org.muster.models.capture;

/** The names of the built-in models of capture histories, each with its parameters. */
public enum Family {
    /** Cormack-Jolly-Seber: {@code Phi} and {@code p}, conditional on first capture. */
    CJS,
    /** The same with strata: {@code S}, {@code p} and {@code Psi}. */
    MULTISTATE,
    /** Multistate, where a stratum may be unknown: also {@code delta} and {@code pi}. */
    MULTIEVENT,
    /**
     * Jolly-Seber with a super-population: {@code Phi}, {@code p}, {@code pent} or {@code f}, {@code f0} and perhaps
     * {@code Psi}.
     */
    JS,
    /**
     * Captures, recoveries and resightings: {@code S}, {@code p}, {@code r}, {@code R}, {@code Rprime} and emigration.
     */
    BARKER,
    /** Captures and recoveries: {@code S}, {@code p}, {@code r} and emigration. */
    BURNHAM,
    /** Known fates: {@code S}. */
    KNOWN_FATE,
    /**
     * A closed population: {@code p}, {@code f0} unless the likelihood is conditional, and those of its
     * {@link Heterogeneity}.
     */
    CLOSED,
    /**
     * Pollock's robust design: {@code S}, {@code p}, and those of its {@link Emigration} and {@link Heterogeneity}. An
     * interval of 0 joins two occasions of a primary period.
     */
    ROBUST,
    /** Tag returns in Seber's form: {@code S}, and the chance {@code r} that a death is reported. */
    SEBER,
    /** Tag returns in Brownie's form: {@code S}, and the chance {@code f} to die and be reported. */
    BROWNIE,
    /** Animals that are marked once and then only reported: {@code S}, {@code r}, {@code R} and {@code Rprime}. */
    TAG_RESIGHT
}
