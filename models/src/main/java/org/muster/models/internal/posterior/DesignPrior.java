package org.muster.models.internal.posterior;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.muster.models.internal.design.Centring;
import org.muster.models.internal.design.Design;
import org.muster.models.internal.design.Link;
import org.muster.models.internal.design.ModelCoefficients;
import org.muster.models.internal.posterior.PriorDistribution.OfCoefficient;

/**
 * The priors of one parameter's coefficients, other than its random effects. A default is a prior of the {@linkplain
 * Centring centred} coefficient, and a rule's is one of the coefficient itself. As centring is triangular, the two mix
 * to a proper density in which each rule's distribution is exactly its coefficient's margin. Immutable.
 */
final class DesignPrior {
    private final int first;
    final List<String> names;

    /** The laws that rules give, by their coefficients' names. */
    final Map<String, String> byRule = new HashMap<>();

    private final Centring centring;
    private final OfCoefficient[] distributions;
    private final BitSet byDefault = new BitSet();
    private final BitSet covered;

    /**
     * Chooses the distributions.
     *
     * @param start the model's first starting point, which says how large its rates are
     * @param joint the model's coefficients that have a joint prior instead
     */
    DesignPrior(ModelCoefficients.Entry entry, double[] start, PriorRules rules, BitSet joint) {
        Design design = entry.design().withoutEffects();
        Link link = entry.parameter().link();
        first = entry.first();
        names = design.names();
        centring = design.centring();
        covered = joint.get(first, first + names.size());
        double[] central = link == Link.LOG ? own(start) : entry.design().coefficientsFor(0);
        centring.apply(central);
        distributions = new OfCoefficient[names.size()];
        for (int i = 0; i < distributions.length; i++) {
            String name = names.get(i);
            Optional<OfCoefficient> given = rules.distributionOf(name, OfCoefficient.class);
            given.ifPresent(law -> byRule.put(name, law.text()));
            byDefault.set(i, given.isEmpty() && !covered.get(i));
            distributions[i] = covered.get(i)
                    ? new PriorDistribution.Flat()
                    : given.orElse(DefaultPriors.ofCoefficient(
                            link, centring.role(i), centring.spread(i) / entry.unit(), central[i]));
        }
    }

    private double[] own(double[] coefficients) {
        return Arrays.copyOfRange(coefficients, first, first + names.size());
    }

    /**
     * Returns the log density at the model's coefficients, and adds its gradient. If some are omitted, it is the density
     * of the rest given those, again because centring is triangular.
     */
    double logDensity(double[] coefficients, double[] gradient, BitSet omitted) {
        double[] centred = own(coefficients);
        centring.apply(centred);
        double[] centredGradient = new double[distributions.length];
        double value = 0;
        for (int i = 0; i < distributions.length; i++) {
            if (omitted.get(first + i)) {
                continue;
            }
            if (byDefault.get(i)) {
                value += distributions[i].logDensity(centred[i]);
                centredGradient[i] = distributions[i].derivative(centred[i]);
            } else {
                value += distributions[i].logDensity(coefficients[first + i]);
                gradient[first + i] += distributions[i].derivative(coefficients[first + i]);
            }
        }
        centring.pullBack(centredGradient);
        for (int i = 0; i < distributions.length; i++) {
            gradient[first + i] += centredGradient[i];
        }
        return value;
    }

    List<String> lines() {
        PriorLines lines = new PriorLines();
        for (int i = covered.nextClearBit(0); i < distributions.length; i = covered.nextClearBit(i + 1)) {
            boolean isCentred = byDefault.get(i) && centring.changes(i);
            lines.add(names.get(i), distributions[i].text() + (isCentred ? ", with the covariates centred" : ""));
        }
        return lines.lines();
    }
}
