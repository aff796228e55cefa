package org.muster.models.capture;

import java.util.List;
import java.util.Objects;
import org.muster.models.internal.capture.Alphabet;
import org.muster.models.internal.capture.Description;
import org.muster.models.internal.capture.Periods;
import org.muster.models.internal.capture.family.Barker;
import org.muster.models.internal.capture.family.Brownie;
import org.muster.models.internal.capture.family.Closed;
import org.muster.models.internal.capture.family.JollySeber;
import org.muster.models.internal.capture.family.KnownFate;
import org.muster.models.internal.capture.family.Multievent;
import org.muster.models.internal.capture.family.Multistate;
import org.muster.models.internal.capture.family.Robust;

/** The models of capture histories, each with its parameters. */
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
    TAG_RESIGHT;

    Description describe(List<String> strata, Periods periods, Variant variant) {
        int occasions = periods.occasions();
        return switch (this) {
            case CJS -> new Multistate(List.of(), "Phi");
            case MULTISTATE -> new Multistate(strata, "S");
            case MULTIEVENT -> new Multievent(strata);
            case JS -> new JollySeber(strata, occasions, variant.isPerCapita());
            case BARKER -> new Barker(true, Objects.requireNonNullElse(variant.emigration(), Emigration.RANDOM));
            case BURNHAM -> new Barker(false, Objects.requireNonNullElse(variant.emigration(), Emigration.PERMANENT));
            case KNOWN_FATE -> new KnownFate();
            case CLOSED -> new Closed(variant.surveys(occasions), variant.isConditional());
            case ROBUST ->
                new Robust(
                        periods,
                        variant.hiddenClasses(periods.longest()),
                        Objects.requireNonNullElse(variant.emigration(), Emigration.RANDOM));
            case SEBER -> Barker.markedOnce(false);
            case BROWNIE -> new Brownie();
            case TAG_RESIGHT -> Barker.markedOnce(true);
        };
    }

    /** Returns what the likelihood conditions on. It is part of the data's hash, so these words can never change. */
    String given(Variant variant) {
        return switch (this) {
            case CJS, MULTISTATE, BARKER, BURNHAM, SEBER, BROWNIE, TAG_RESIGHT -> "first capture";
            case MULTIEVENT -> "time of first capture";
            case JS -> "nothing";
            case KNOWN_FATE -> "being followed";
            case CLOSED -> variant.isConditional() ? "any capture" : "nothing";
            case ROBUST -> "capture in the first period";
        };
    }

    boolean hasEmigration() {
        return this == BARKER || this == BURNHAM;
    }

    boolean hasHeterogeneity() {
        return this == CLOSED || this == ROBUST;
    }

    /** Returns how to get a parameter that this model lacks, or an empty string. */
    String hint(String parameter) {
        return switch (parameter) {
            case "F" -> hasEmigration() ? "It needs permanent or markov emigration." : "";
            case "Fprime" -> hasEmigration() ? "It needs markov emigration." : "";
            case "f0" -> hasHeterogeneity() ? "A conditional likelihood has none." : "";
            case "GammaDoublePrime" -> this == ROBUST ? "It needs random or markov emigration." : "";
            case "GammaPrime" -> this == ROBUST ? "It needs markov emigration." : "";
            case "pi" -> hasHeterogeneity() ? "It needs --heterogeneity mixture." : "";
            case "f" -> this == SEBER ? "It belongs to the brownie model." : this == JS ? "It needs --per-capita." : "";
            case "r" -> this == BROWNIE ? "It belongs to the seber model." : "";
            case "pent" -> this == JS ? "With --per-capita, the birth rate f takes its place." : "";
            case "drift" -> this == CJS ? "It needs a --drifting covariate, with a random walk." : "";
            case "Linf", "k" -> this == CJS ? "It needs a --drifting covariate, and --law von-bertalanffy." : "";
            case "rho" -> this == CLOSED ? "It needs --heterogeneity beta." : "";
            case "c" -> hasHeterogeneity() ? "For recapture, use c as a variable: p ~ c." : "";
            case "sigma" ->
                hasHeterogeneity()
                        ? "It is the coefficient of z in p, under --heterogeneity logit-normal."
                        : this == CJS ? "It needs a --drifting covariate." : "";
            case "Psi" ->
                Alphabet.Style.of(this) == Alphabet.Style.LIVE_AND_DEAD
                        ? ""
                        : "It needs a model with strata, and histories that have more than one.";
            default -> "";
        };
    }
}
