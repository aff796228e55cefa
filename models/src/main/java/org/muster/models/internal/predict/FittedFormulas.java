package org.muster.models.internal.predict;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.muster.data.InputException;
import org.muster.models.Coding;
import org.muster.models.internal.design.DesignInfo;
import org.muster.models.internal.design.Link;
import org.muster.models.internal.design.Parameter;
import org.muster.models.internal.design.ParameterFormulas;

/** What remains of a model without its data: its codings, whose coefficients lie end to end, and its fixes. */
public final class FittedFormulas {
    private final List<Coding> codings;
    private final ParameterFormulas requests;

    public FittedFormulas(List<Coding> codings, List<String> fixes) {
        this.codings = List.copyOf(codings);
        this.requests =
                new ParameterFormulas(codings.stream().map(Coding::formula).toList(), fixes);
    }

    /** Returns a parameter, unless it had neither a formula in use nor a fix. */
    public Optional<FittedFormula> formula(String name, Link link) {
        if (!requests.mentions(name)) {
            return Optional.empty();
        }
        Parameter parameter = requests.parameter(name, link);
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

    /**
     * Checks that no coding or fix is left over.
     *
     * @throws InputException if one is
     */
    public void requireAmong(List<PredictionTarget> targets) {
        requests.requireAmong(targets.stream().map(PredictionTarget::name).toList(), _ -> "");
    }
}
