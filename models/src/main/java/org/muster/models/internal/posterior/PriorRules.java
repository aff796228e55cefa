package org.muster.models.internal.posterior;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.muster.data.InputException;
import org.muster.models.Priors;
import org.muster.models.internal.formula.FormulaText;
import org.muster.models.internal.frame.FactorLevels;
import org.muster.models.internal.posterior.PriorDistribution.Flat;
import org.muster.models.internal.posterior.PriorDistribution.OfCoefficient;
import org.muster.models.internal.posterior.PriorDistribution.Reciprocal;

/**
 * The user's rules, while one posterior is being made from them. They note which of them have been of use, so a model
 * asks for the priors that it applies itself, and then hands them to {@link MarginalPosterior}, which refuses the rest.
 */
public final class PriorRules {
    /**
     * A rule that asks for a symmetric Dirichlet distribution.
     *
     * @param source makes the error if the parameter's formula does not allow it
     */
    public record Dirichlet(double concentration, FormulaText source) {}

    private final List<PriorRule> rules;
    final boolean centresEffects;
    private final Set<PriorRule> used = new HashSet<>();

    public PriorRules(Priors priors) {
        rules = priors.rules().stream().map(PriorRule::parse).toList();
        centresEffects = priors.centresEffects();
    }

    /** Refuses a rule that is malformed. */
    public static void check(String rule) {
        PriorRule.parse(rule);
    }

    /**
     * Returns the Dirichlet rule for a parameter, unless later rules give all its coefficients priors of their own.
     *
     * @param coefficients the names of the parameter's coefficients
     * @throws InputException if later rules do that for only some
     */
    public Optional<Dirichlet> dirichlet(String parameter, List<String> coefficients) {
        PriorRule rule =
                last(parameter, PriorDistribution.Dirichlet.class::isInstance).orElse(null);
        if (rule == null || !(rule.distribution() instanceof PriorDistribution.Dirichlet(double concentration))) {
            return Optional.empty();
        }
        List<PriorRule> later = rules.subList(rules.lastIndexOf(rule), rules.size());
        List<String> taken =
                coefficients.stream().filter(name -> anyFor(later, name)).toList();
        if (!taken.isEmpty() && taken.size() < coefficients.size()) {
            throw rule.source()
                    .error("this is one law for all of " + parameter + ", but a later rule gives " + taken.getFirst()
                            + " its own. Leave one of the two out.");
        }
        return taken.isEmpty() ? Optional.of(new Dirichlet(concentration, rule.source())) : Optional.empty();
    }

    /** Returns whether a rule gives any of these coefficients its own prior, which then wins over a joint default. */
    public boolean hasRuleFor(List<String> coefficients) {
        return coefficients.stream().anyMatch(name -> anyFor(rules, name));
    }

    private static boolean anyFor(List<PriorRule> rules, String coefficient) {
        return rules.stream()
                .anyMatch(rule -> rule.distribution() instanceof OfCoefficient && rule.matches(coefficient));
    }

    /** Returns whether a population's size, N, has the flat prior and not the default, which is 1/N. */
    public boolean isSizeFlat() {
        Optional<PriorRule> rule = last("N", given -> given instanceof Flat || given instanceof Reciprocal);
        return rule.isPresent() && rule.get().distribution() instanceof Flat;
    }

    /** Returns the distribution that the rules give a quantity of some kind. */
    <T extends PriorDistribution> Optional<T> distributionOf(String name, Class<T> kind) {
        return last(name, kind::isInstance).map(rule -> kind.cast(rule.distribution()));
    }

    private Optional<PriorRule> last(String name, Predicate<PriorDistribution> suits) {
        List<PriorRule> matching = rules.stream()
                .filter(rule -> suits.test(rule.distribution()) && rule.matches(name))
                .toList();
        used.addAll(matching);
        return matching.reversed().stream().findFirst();
    }

    /** Refuses a rule that has applied to nothing in a model with these coefficients and standard deviations. */
    void requireAllUsed(List<String> coefficients, List<String> deviations) {
        for (PriorRule rule : rules) {
            if (!used.contains(rule)) {
                throw rule.source().error("it applies to nothing. " + whyUnused(rule, coefficients, deviations));
            }
        }
    }

    private static String whyUnused(PriorRule rule, List<String> coefficients, List<String> deviations) {
        return switch (rule.distribution()) {
            case OfCoefficient _
            when deviations.stream().anyMatch(rule::matches) ->
                "A standard deviation takes half_normal, exponential or inv_gamma.";
            case OfCoefficient _ ->
                "This law is for coefficients other than random effects, and the pattern must fit a whole name, with *"
                        + " for any text. The coefficients: " + FactorLevels.listed(coefficients) + ".";
            case PriorDistribution.OfDeviation _ ->
                "This law is for the standard deviations of random effects. This model's: "
                        + FactorLevels.listed(deviations) + ".";
            case PriorDistribution.Dirichlet _ -> "This law is for Psi or pent, in a model that estimates them.";
            case Reciprocal _ -> "This law is for N, in the js model.";
        };
    }
}
