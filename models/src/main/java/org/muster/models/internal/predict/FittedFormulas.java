package org.muster.models.internal.predict;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.muster.models.Coding;
import org.muster.models.internal.CoefficientCount;
import org.muster.models.internal.design.DesignInfo;
import org.muster.models.internal.design.Link;
import org.muster.models.internal.design.Parameter;
import org.muster.models.internal.design.ParameterFormulas;
import org.muster.models.internal.formula.Formula;

/** What remains of a model without its data: its codings, whose coefficients lie end to end, and its fixes. */
public final class FittedFormulas {
    private final List<Coding> codings;
    private final ParameterFormulas parameters;

    public FittedFormulas(List<Coding> codings, List<String> fixes) {
        this.codings = List.copyOf(codings);
        this.parameters =
                new ParameterFormulas(codings.stream().map(Coding::formula).toList(), fixes);
    }

    /** Returns a parameter, unless it had neither a formula in use nor a fix. */
    public Optional<FittedFormula> formula(String name, Link link) {
        if (!parameters.mentions(name)) {
            return Optional.empty();
        }
        Parameter parameter = parameters.parameter(name, link);
        int first = 0;
        for (Coding coding : codings) {
            if (coding.parameter().equals(name)) {
                return Optional.of(new FittedFormula(DesignInfo.restore(parameter, coding, first), coding));
            }
            first += coding.coefficients().size();
        }
        var none = new Coding(name, parameter.formula().toString(), List.of(), Map.of(), Map.of(), Map.of(), Map.of());
        return Optional.of(new FittedFormula(DesignInfo.restore(parameter, none, 0), none));
    }

    /** Returns the lengths of the model's coefficients and of its posterior's draws. */
    public CoefficientCount count() {
        int coefficients = 0;
        int deviations = 0;
        for (Coding coding : codings) {
            coefficients += coding.coefficients().size();
            // A coding lists only the standard deviations that belong to one level of a factor.
            deviations += coding.deviations().size()
                    + (int) Formula.parse(coding.formula()).terms().effects().stream()
                            .filter(effect -> effect.by().isEmpty())
                            .count();
        }
        return new CoefficientCount(coefficients, deviations, 0);
    }

    /** Refuses a coding or a fix that is left over. */
    public void requireAmong(List<PredictionTarget> targets) {
        parameters.requireAmong(targets.stream().map(PredictionTarget::name).toList(), _ -> "");
    }
}
