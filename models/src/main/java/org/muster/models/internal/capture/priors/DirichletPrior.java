package org.muster.models.internal.capture.priors;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.capture.parameters.ParameterDesigns;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.design.Design;
import org.muster.models.internal.formula.RNumberFormat;
import org.muster.models.internal.posterior.JointPrior;
import org.muster.models.internal.posterior.PriorRules;

/**
 * Independent symmetric Dirichlet laws on the {@link Simplexes} of a multinomial logit.
 *
 * <p>The density of the shares x is Π xᵢᵃ⁻¹, and the Jacobian from their logits is Π xᵢ. That from the coefficients to
 * the logits is constant, so the log density is a Σ log xᵢ, and its derivative by a logit is a (1 − k xᵢ) for k shares.
 */
record DirichletPrior(String parameter, double concentration, Simplexes simplexes, int first, int count)
        implements JointPrior {
    private static final double UNIFORM = 1;

    /** Returns the prior that a rule asks for or, if there is none and the design allows it, the uniform one. */
    static Optional<JointPrior> of(ParameterDesigns designs, ParameterSpec spec, PriorRules rules) {
        Design design = designs.design(spec);
        List<String> names = design.names();
        if (names.isEmpty()) {
            return Optional.empty();
        }
        Optional<PriorRules.Dirichlet> rule = rules.dirichlet(spec.name(), names);
        if (rule.isEmpty() && rules.hasRuleFor(names)) {
            return Optional.empty();
        }
        int first = designs.coefficients().names().indexOf(names.getFirst());
        Simplexes simplexes = new Simplexes(designs.frame(spec), design, first);
        Optional<String> obstacle = simplexes.whyNotFree();
        if (obstacle.isPresent() && rule.isPresent()) {
            throw rule.get()
                    .source()
                    .error("this law needs one coefficient for each free probability, but the formula of " + spec.name()
                            + " does not give that: " + obstacle.get() + ". Use '" + saturated(spec)
                            + "', with any factor that tells groups apart joined on by \":\", "
                            + "or put priors on the coefficients.");
        }
        double concentration = rule.map(PriorRules.Dirichlet::concentration).orElse(UNIFORM);
        return obstacle.isPresent()
                ? Optional.empty()
                : Optional.of(new DirichletPrior(spec.name(), concentration, simplexes, first, names.size()));
    }

    private static String saturated(ParameterSpec spec) {
        return spec.kind() == ParameterSpec.Kind.MOVE
                ? spec.defaultFormula().toString()
                : spec.name() + " ~ -1 + time" + (spec.strata() > 1 ? ":stratum" : "");
    }

    @Override
    public BitSet coefficients() {
        BitSet covered = new BitSet();
        covered.set(first, first + count);
        return covered;
    }

    @Override
    public double logDensity(double[] coefficients, double[] gradient) {
        double sum = 0;
        for (int[] rows : simplexes.outcomes) {
            sum += logDensity(rows, coefficients, gradient);
        }
        return sum;
    }

    private double logDensity(int[] rows, double[] coefficients, double[] gradient) {
        Predictor logits = simplexes.logits;
        double[] odds = new double[rows.length];
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < rows.length; i++) {
            odds[i] = logits.value(rows[i], coefficients);
            largest = Math.max(largest, odds[i]);
        }
        double logOdds = 0;
        double total = 0;
        for (int i = 0; i < rows.length; i++) {
            logOdds += odds[i] - largest;
            odds[i] = Math.exp(odds[i] - largest);
            total += odds[i];
        }
        for (int i = 0; i < rows.length; i++) {
            logits.pullBack(rows[i], concentration * (1 - rows.length * odds[i] / total), gradient);
        }
        return concentration * (logOdds - rows.length * Math.log(total));
    }

    @Override
    public String description() {
        return parameter + " = dirichlet(" + RNumberFormat.label(concentration) + ")";
    }
}
