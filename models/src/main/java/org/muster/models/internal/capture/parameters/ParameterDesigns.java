package org.muster.models.internal.capture.parameters;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.muster.data.InputException;
import org.muster.models.NaturalValue;
import org.muster.models.internal.SizeLimits;
import org.muster.models.internal.design.Design;
import org.muster.models.internal.design.ModelCoefficients;
import org.muster.models.internal.design.Parameter;

/** Each parameter's formula, the places where a model uses it, and once those are all known its design. */
public final class ParameterDesigns {
    private final CaptureData data;
    private final Map<ParameterSpec, CovariatePatterns> places = new LinkedHashMap<>();
    private final Map<ParameterSpec, Design> designs = new HashMap<>();
    private final ModelCoefficients coefficients = new ModelCoefficients();

    public ParameterDesigns(CaptureData data) {
        this.data = data;
    }

    /** Adds a parameter, which is not yet used anywhere. */
    public void declare(ParameterSpec slot, Parameter parameter) {
        LatentVariables.requireInUse(slot, parameter);
        Map<String, Covariate> used = new LinkedHashMap<>();
        for (String name : parameter.names()) {
            Covariate covariate = data.covariates().find(slot, name);
            if (covariate != null) {
                if (slot.kind().isTimeConstant() && covariate.changesWithTime()) {
                    throw new InputException(slot.name() + " uses " + name
                            + ", but under this heterogeneity it is the same at every occasion. Leave " + name
                            + " out, or let p vary in a mixture or logit-normal model.");
                }
                used.put(name, covariate);
            }
        }
        places.put(slot, new CovariatePatterns(slot, parameter, used, data.calendar()));
    }

    /** Makes the designs, after a check of each parameter, and returns their rows. */
    public Map<ParameterSpec, ParameterRows> finish(Consumer<CovariatePatterns> check) {
        Map<ParameterSpec, ParameterRows> rows = new LinkedHashMap<>();
        places.forEach((slot, where) -> {
            ParameterFrame frame = frame(where);
            SizeLimits.requireOutcomes(slot.name(), slot.kind().isMultinomial() ? frame.rows() : 0);
            check.accept(where);
            Design design = coefficients.add(where.parameter, slot.meaning(), frame, slot.unit());
            designs.put(slot, design);
            LatentVariables.requireOneDeviation(slot, where.parameter, design);
            rows.put(slot, new ParameterRows(frame, design, design.predictor()));
        });
        return rows;
    }

    public ModelCoefficients coefficients() {
        return coefficients;
    }

    public Collection<CovariatePatterns> places() {
        return places.values();
    }

    public CovariatePatterns places(ParameterSpec slot) {
        return Objects.requireNonNull(places.get(slot), "a description must list every slot that it uses");
    }

    public Set<ParameterSpec> parameters() {
        return places.keySet();
    }

    public ParameterFrame frame(ParameterSpec slot) {
        return frame(places(slot));
    }

    public Design design(ParameterSpec slot) {
        return Objects.requireNonNull(designs.get(slot));
    }

    public ParameterFrame frame(CovariatePatterns where) {
        return new ParameterFrame(where, data.covariates(), data.strata(), data.occasions());
    }

    /**
     * Returns a parameter's rows at other places, in the design that it has here.
     *
     * @throws InputException if it has no value at one
     */
    public ParameterRows rowsToSimulate(CovariatePatterns where) {
        ParameterFrame frame = frame(where);
        Design design = design(where.slot);
        try {
            return new ParameterRows(frame, design, design.predictor(frame));
        } catch (InputException e) {
            throw new InputException(
                    "To simulate or check this model, " + where.slot.name() + " needs a value wherever an animal could"
                            + " have been met, and not only where it was. " + e.getMessage(),
                    e);
        }
    }

    /** Returns every estimated value of every parameter, with the animals' numeric covariates at their means. */
    public List<NaturalValue> naturalValues() {
        List<NaturalValue> values = new ArrayList<>();
        places.forEach((slot, where) -> {
            if (!design(slot).names().isEmpty()) {
                values.addAll(RealParameters.of(where, design(slot), data, this::frame));
                LatentVariables.deviation(this, slot).ifPresent(values::add);
            }
        });
        return values;
    }
}
