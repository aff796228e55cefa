package org.muster.models.internal.posterior;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.muster.models.internal.design.Centring;
import org.muster.models.internal.design.Design;
import org.muster.models.internal.design.Link;
import org.muster.models.internal.design.ModelCoefficients;

/**
 * The laws of one parameter's coefficients, other than its random effects. A default is a law of the {@linkplain
 * Centring centred} coefficient, and a rule's is one of the coefficient itself. As centring is triangular, the two mix
 * to a proper density in which each rule's law is exactly its coefficient's margin. Immutable.
 */
final class DesignPrior {
    private final int first;
    private final List<String> names;
    private final Centring centring;
    private final PriorDistribution.OfCoefficient[] laws;
    private final BitSet byDefault = new BitSet();
    private final BitSet covered;

    /**
     * Chooses the laws.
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
        double[] ordinary = link == Link.LOG ? own(start) : entry.design().coefficientsFor(0);
        centring.apply(ordinary);
        laws = new PriorDistribution.OfCoefficient[names.size()];
        for (int i = 0; i < laws.length; i++) {
            Optional<PriorDistribution.OfCoefficient> ruled =
                    rules.distributionOf(names.get(i), PriorDistribution.OfCoefficient.class);
            byDefault.set(i, ruled.isEmpty() && !covered.get(i));
            laws[i] = covered.get(i)
                    ? new PriorDistribution.Flat()
                    : ruled.orElse(DefaultPriors.ofCoefficient(
                            link, centring.role(i), centring.spread(i) / entry.unit(), ordinary[i]));
        }
    }

    private double[] own(double[] coefficients) {
        return Arrays.copyOfRange(coefficients, first, first + names.size());
    }

    /** Returns the log density at the model's coefficients, and adds its gradient. */
    double logDensity(double[] coefficients, double[] gradient) {
        double[] centred = own(coefficients);
        centring.apply(centred);
        double[] slopes = new double[laws.length];
        double value = 0;
        for (int i = 0; i < laws.length; i++) {
            if (byDefault.get(i)) {
                value += laws[i].logDensity(centred[i]);
                slopes[i] = laws[i].derivative(centred[i]);
            } else {
                value += laws[i].logDensity(coefficients[first + i]);
                gradient[first + i] += laws[i].derivative(coefficients[first + i]);
            }
        }
        centring.pullBack(slopes);
        for (int i = 0; i < laws.length; i++) {
            gradient[first + i] += slopes[i];
        }
        return value;
    }

    List<String> lines() {
        PriorLines lines = new PriorLines();
        for (int i = covered.nextClearBit(0); i < laws.length; i = covered.nextClearBit(i + 1)) {
            boolean isCentred = byDefault.get(i) && centring.changes(i);
            lines.add(names.get(i), laws[i] + (isCentred ? ", with the covariates centred" : ""));
        }
        return lines.lines();
    }
}
