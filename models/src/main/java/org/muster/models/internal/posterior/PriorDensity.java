package org.muster.models.internal.posterior;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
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
            coefficientNames.addAll(design.names);
            for (RandomEffect effect : entry.design().effects()) {
                addDeviations(effect, model.spread(effect), rules);
                deviationNames.addAll(effect.deviations());
            }
        }
        joint.forEach(prior -> lines.add(prior.description()));
        rules.requireAllUsed(coefficientNames, deviationNames);
    }

    private void addDeviations(RandomEffect effect, double spread, PriorRules rules) {
        PriorLines described = new PriorLines();
        described.add(effect.label().name("*"), "normal(0, " + effect.label().deviation() + ")");
        for (String name : effect.deviations()) {
            OfDeviation prior = rules.distributionOf(name, OfDeviation.class).orElse(DefaultPriors.ofDeviation(spread));
            deviations.add(prior);
            described.add(
                    name, prior.text() + (prior instanceof PriorDistribution.InverseGamma ? ", on the variance" : ""));
        }
        lines.addAll(described.lines());
    }

    /** Returns the log density of the coefficients other than random effects, and adds its gradient. */
    double ofCoefficients(double[] coefficients, double[] gradient) {
        double value = 0;
        for (DesignPrior design : designs) {
            value += design.logDensity(coefficients, gradient);
        }
        for (JointPrior prior : joint) {
            value += prior.logDensity(coefficients, gradient);
        }
        return value;
    }

    /** Returns the log density of the log deviations that end a position, and adds its gradient. */
    double ofDeviations(double[] position, double[] gradient) {
        double value = 0;
        int i = position.length - deviations.size();
        for (OfDeviation prior : deviations) {
            value += prior.logDensity(position[i]);
            gradient[i] += prior.derivative(position[i]);
            i++;
        }
        return value;
    }

    List<String> lines() {
        return List.copyOf(lines);
    }
}
