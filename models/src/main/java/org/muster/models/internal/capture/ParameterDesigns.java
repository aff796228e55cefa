package org.muster.models.internal.capture;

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
    private final Map<Slot, Places> places = new LinkedHashMap<>();
    private final Map<Slot, Design> designs = new HashMap<>();
    private final ModelCoefficients coefficients = new ModelCoefficients();

    public ParameterDesigns(CaptureData data) {
        this.data = data;
    }

    /** Adds a parameter, which is not yet used anywhere. */
    public void declare(Slot slot, Parameter parameter) {
        HiddenTraits.requireInUse(slot, parameter);
        Map<String, Covariate> used = new LinkedHashMap<>();
        for (String name : parameter.names()) {
            Covariate covariate = data.covariates().find(slot, name);
            if (covariate != null) {
                if (slot.kind().isLasting() && covariate.changesWithTime()) {
                    throw new InputException(slot.name() + " uses " + name
                            + ", but under this heterogeneity it is the same at every occasion. Leave " + name
                            + " out, or let p vary in a mixture or logit-normal model.");
                }
                used.put(name, covariate);
            }
        }
        places.put(slot, new Places(slot, parameter, used, data.calendar()));
    }

    /** Makes the designs, after a check of each parameter, and returns their rows. */
    public Map<Slot, SlotRows> finish(Consumer<Places> check) {
        Map<Slot, SlotRows> rows = new LinkedHashMap<>();
        places.forEach((slot, where) -> {
            PlaceFrame frame = frame(where);
            SizeLimits.requireOutcomes(slot.name(), slot.kind().isChoice() ? frame.rows() : 0);
            check.accept(where);
            Design design = coefficients.add(where.parameter, slot.meaning(), frame, slot.unit());
            designs.put(slot, design);
            HiddenTraits.requireOneDeviation(slot, where.parameter, design);
            rows.put(slot, new SlotRows(frame, design, design.predictor()));
        });
        return rows;
    }

    public ModelCoefficients coefficients() {
        return coefficients;
    }

    public Collection<Places> places() {
        return places.values();
    }

    public Places places(Slot slot) {
        return Objects.requireNonNull(places.get(slot), "a description must list every slot that it uses");
    }

    Set<Slot> slots() {
        return places.keySet();
    }

    PlaceFrame frame(Slot slot) {
        return frame(places(slot));
    }

    Design design(Slot slot) {
        return Objects.requireNonNull(designs.get(slot));
    }

    PlaceFrame frame(Places where) {
        return new PlaceFrame(where, data.covariates(), data.strata(), data.occasions());
    }

    /**
     * Returns a parameter's rows at other places, in the design that it has here.
     *
     * @throws InputException if it has no value at one
     */
    SlotRows rowsToSimulate(Places where) {
        PlaceFrame frame = frame(where);
        Design design = design(where.slot);
        try {
            return new SlotRows(frame, design, design.predictor(frame));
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
                values.addAll(RealValues.of(where, design(slot), data, this::frame));
                HiddenTraits.deviation(this, slot).ifPresent(values::add);
            }
        });
        return values;
    }
}
