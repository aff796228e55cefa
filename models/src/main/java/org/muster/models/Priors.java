package org.muster.models;

import java.util.List;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.models.internal.posterior.PriorRules;

/**
 * A choice of priors: weakly informative defaults, and rules that replace them. Immutable.
 *
 * {@snippet :
 * var priors = Priors.defaults().with("p:*=logistic(0, 1)", "*=half_normal(0.5)");
 * }
 *
 * <p>A rule is {@code PATTERN=law(...)}, where {@code *} in the pattern stands for any text. It applies only to
 * quantities of the kind that its law suits, and where several apply the last wins.
 *
 * <ul>
 *   <li>Coefficients, in their own units: {@code normal(location, scale)}, {@code logistic(location, scale)}, {@code
 *       student_t(df, location, scale)} and {@code flat}.
 *   <li>Standard deviations of random effects: {@code half_normal(scale)}, {@code exponential(rate)}, and on the
 *       variance {@code inv_gamma(shape, scale)}.
 *   <li>{@code Psi} and {@code pent}: {@code dirichlet(concentration)}.
 *   <li>{@code N}, the size of a Jolly-Seber population: {@code reciprocal} and {@code flat}.
 * </ul>
 */
public final class Priors {
    private static final Priors DEFAULTS = new Priors(List.of(), false);

    private final List<String> rules;
    private final boolean centresEffects;

    private Priors(List<String> rules, boolean centresEffects) {
        this.rules = rules;
        this.centresEffects = centresEffects;
    }

    /** Returns the priors that have no rule, with random effects that are not centred. */
    public static Priors defaults() {
        return DEFAULTS;
    }

    /**
     * Returns these priors with more rules, which win over the earlier ones.
     *
     * @throws InputException if a rule is malformed
     */
    public Priors with(String... rules) {
        Stream.of(rules).forEach(PriorRules::check);
        return new Priors(Stream.concat(this.rules.stream(), Stream.of(rules)).toList(), centresEffects);
    }

    /**
     * Returns these priors with random effects that are sampled as they are, or as multiples of their standard
     * deviation, which is the default. The posterior is the same. Centring suits levels that each have much data.
     */
    public Priors withCentredEffects(boolean centred) {
        return new Priors(rules, centred);
    }

    /** Returns the rules in order, as they were given. */
    public List<String> rules() {
        return rules;
    }

    /** Returns whether random effects are sampled as they are. */
    public boolean centresEffects() {
        return centresEffects;
    }

    /** Returns, for example, {@code default priors with [p:*=logistic(0, 1)]}. */
    @Override
    public String toString() {
        return "default priors" + (rules.isEmpty() ? "" : " with " + rules) + (centresEffects ? ", centred" : "");
    }
}
