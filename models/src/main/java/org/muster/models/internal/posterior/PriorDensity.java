package org.muster.models.internal.posterior;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.muster.models.internal.design.ModelCoefficients;
import org.muster.models.internal.effects.RandomEffect;
import org.muster.models.internal.posterior.PriorDistribution.OfDeviation;

/** The priors in force for one model: on its coefficients, and on its random effects' deviations. Immutable. */
final class PriorDensity {
    final ModelCoefficients model;
    final EffectParameterisation parameterisation;
    private final List<DesignPrior> designs = new ArrayList<>();
    private final List<JointPrior> joint;
    private final List<OfDeviation> deviations = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();

    /** The laws that are not ordinary defaults, by their quantities' names. */
    private final Map<String, String> chosen = new HashMap<>();

    PriorDensity(ModelCoefficients model, double[] start, PriorRules rules, List<JointPrior> joint) {
        this.model = model;
        this.joint = joint;
        parameterisation = new EffectParameterisation(model, rules.centresEffects);
        BitSet covered = new BitSet();
        joint.forEach(prior -> covered.or(prior.coefficients()));
        List<String> coefficientNames = new ArrayList<>();
        List<String> deviationNames = new ArrayList<>();
        for (ModelCoefficients.Entry entry : model.entries()) {
            DesignPrior design = new DesignPrior(entry, start, rules, covered);
            designs.add(design);
            lines.addAll(design.lines());
            chosen.putAll(design.byRule);
            coefficientNames.addAll(design.names);
            for (RandomEffect effect : entry.design().effects()) {
                addDeviations(effect, model.spread(effect), rules);
                deviationNames.addAll(effect.deviations());
            }
        }
        for (JointPrior prior : joint) {
            String line = prior.description();
            lines.add(line);
            String law = line.substring(line.lastIndexOf('=') + 1).strip();
            prior.coefficients().stream().forEach(i -> chosen.put(parameterisation.quantities.get(i), law));
        }
        rules.requireAllUsed(coefficientNames, deviationNames);
    }

    private void addDeviations(RandomEffect effect, double spread, PriorRules rules) {
        PriorLines described = new PriorLines();
        described.add(effect.label().name("*"), "normal(0, " + effect.label().deviation() + ")");
        for (String name : effect.deviations()) {
            Optional<OfDeviation> byRule = rules.distributionOf(name, OfDeviation.class);
            byRule.ifPresent(law -> chosen.put(name, law.text()));
            OfDeviation prior = byRule.orElse(DefaultPriors.ofDeviation(spread));
            deviations.add(prior);
            described.add(
                    name, prior.text() + (prior instanceof PriorDistribution.InverseGamma ? ", on the variance" : ""));
        }
        lines.addAll(described.lines());
    }

    Optional<String> chosen(int place) {
        return Optional.ofNullable(chosen.get(parameterisation.quantities.get(place)));
    }

    /** Refuses to omit some of a joint prior's coefficients without the rest. */
    void requireSeparable(BitSet omitted) {
        for (JointPrior prior : joint) {
            BitSet covered = prior.coefficients();
            if (covered.intersects(omitted) && !covered.stream().allMatch(omitted::get)) {
                throw new IllegalArgumentException(prior.description()
                        + " is one prior for several coefficients, of which only some are shared. Share them all, or"
                        + " give them priors of their own, such as normal(0, 1.5)");
            }
        }
    }

    /** Returns the log density of the coefficients, other than effects and the omitted, and adds its gradient. */
    double ofCoefficients(double[] coefficients, double[] gradient, BitSet omitted) {
        double value = 0;
        for (DesignPrior design : designs) {
            value += design.logDensity(coefficients, gradient, omitted);
        }
        for (JointPrior prior : joint) {
            if (omitted.isEmpty() || !prior.coefficients().intersects(omitted)) {
                value += prior.logDensity(coefficients, gradient);
            }
        }
        return value;
    }

    /** Returns the log density of the log deviations that end a position, but for the omitted, and adds its gradient. */
    double ofDeviations(double[] position, double[] gradient, BitSet omitted) {
        double value = 0;
        int i = position.length - deviations.size();
        for (OfDeviation prior : deviations) {
            if (!omitted.get(i)) {
                value += prior.logDensity(position[i]);
                gradient[i] += prior.derivative(position[i]);
            }
            i++;
        }
        return value;
    }

    List<String> lines() {
        return List.copyOf(lines);
    }
}
