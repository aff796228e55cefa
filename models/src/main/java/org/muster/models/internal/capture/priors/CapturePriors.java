package org.muster.models.internal.capture.priors;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.parameters.LatentVariables;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.posterior.JointPrior;
import org.muster.models.internal.posterior.PriorRules;

/**
 * The priors that a capture model applies itself.
 *
 * @param size the prior of N, which matters only where N is summed out
 * @param joint the Dirichlet priors, and a line for that of N
 */
public record CapturePriors(SizePrior size, List<JointPrior> joint) {
    /** Takes from the rules those that are for this study's movement, entry and size. */
    public static CapturePriors of(CompiledModel model, PriorRules rules) {
        List<JointPrior> joint = new ArrayList<>();
        for (ParameterSpec spec : model.designs().parameters()) {
            if (spec.kind() == ParameterSpec.Kind.MOVE || spec.kind() == ParameterSpec.Kind.ENTRY) {
                DirichletPrior.of(model.designs(), spec, rules).ifPresent(joint::add);
            }
            LatentVariables.prior(model.designs(), spec, rules).ifPresent(joint::add);
        }
        // A conditional likelihood is what is left under the reciprocal prior, so it has no other.
        boolean isChosen =
                model.populations().isSizeSummedOut() && !model.populations().isConditional();
        SizePrior size = isChosen && rules.isSizeFlat() ? SizePrior.FLAT : SizePrior.RECIPROCAL;
        if (isChosen) {
            joint.add(new SummedOut(size));
        }
        return new CapturePriors(size, List.copyOf(joint));
    }

    /** A prior whose density is already in the likelihood. */
    private record SummedOut(SizePrior size) implements JointPrior {
        @Override
        public BitSet coefficients() {
            return new BitSet();
        }

        @Override
        public double logDensity(double[] coefficients, double[] gradient) {
            return 0;
        }

        @Override
        public String description() {
            return "N = " + size.name().toLowerCase(Locale.ROOT);
        }
    }
}
