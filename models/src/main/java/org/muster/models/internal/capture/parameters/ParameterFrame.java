package org.muster.models.internal.capture.parameters;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.table.Variable;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.design.MultinomialLogit;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.VariableViews;

/**
 * A parameter's rows: for each group of {@link CovariatePatterns}, one for each stratum or for each outcome of a choice.
 *
 * <p>A group has {@link #units} units of {@link #outcomes} outcomes. A probability has one outcome, and one unit unless
 * it reads the stratum. The reference outcome of a choice is not a row.
 */
public final class ParameterFrame implements ModelFrame {
    /** The row of a reference outcome. */
    static final int REFERENCE = -1;

    public final CovariatePatterns places;
    final int units;
    public final int outcomes;
    private final ParameterSpec slot;
    private final CovariateLookup all;
    private final Variable.Labels strata;
    private final int rowsPerUnit;

    ParameterFrame(CovariatePatterns places, CovariateLookup all, List<String> strata, int occasions) {
        this.places = places;
        this.slot = places.slot;
        this.all = all;
        this.strata = Covariate.factor(slot.labels(strata));
        boolean byStratum = slot.strata() > 0 && places.parameter.names().contains(CovariateLookup.STRATUM);
        units = slot.kind() == ParameterSpec.Kind.MOVE
                        || (byStratum && !slot.kind().isMultinomial())
                ? slot.strata()
                : 1;
        outcomes = !slot.kind().isMultinomial()
                ? 1
                : slot.strata() * (slot.kind() == ParameterSpec.Kind.ENTRY ? occasions : 1);
        rowsPerUnit = slot.kind().isMultinomial() ? outcomes - 1 : 1;
        if ((long) places.count() * units * Math.max(2, outcomes) > Integer.MAX_VALUE / 4) {
            throw places.parameter
                    .formula()
                    .source()
                    .error("this needs " + (long) places.count() * units * outcomes + " different values of "
                            + slot.name() + ", which is too many. Round its covariates, or use fewer.");
        }
    }

    /** Returns the number of units in all the groups. */
    public int allUnits() {
        return places.count() * units;
    }

    @Override
    public int rows() {
        return allUnits() * rowsPerUnit;
    }

    /** Returns the row of an outcome of a unit, counting units through all the groups, or {@link #REFERENCE}. */
    int row(int unit, int outcome) {
        int reference = reference(unit);
        return outcome == reference ? REFERENCE : unit * rowsPerUnit + (outcome > reference ? outcome - 1 : outcome);
    }

    /** Returns the multinomial logits of all the units, given the rows' predictor and which rows are not fixed. */
    public MultinomialLogit choices(Predictor predictor, BitSet free) {
        int[] rows = IntStream.range(0, allUnits() * outcomes)
                .map(i -> row(i / outcomes, i % outcomes))
                .toArray();
        return new MultinomialLogit(slot.name(), this, outcomes, rows, predictor, free);
    }

    private int reference(int unit) {
        return slot.kind() == ParameterSpec.Kind.MOVE
                ? unit % units
                : slot.kind().isMultinomial() ? 0 : outcomes;
    }

    public int pattern(int row) {
        return unit(row) / units;
    }

    private int unit(int row) {
        return row / rowsPerUnit;
    }

    private int outcome(int row) {
        int among = row % rowsPerUnit;
        return among >= reference(unit(row)) ? among + 1 : among;
    }

    int occasion(int unit, int outcome) {
        return slot.kind() == ParameterSpec.Kind.ENTRY ? outcome / slot.strata() : places.occasion(unit / units);
    }

    int stratum(int unit, int outcome) {
        return slot.kind() == ParameterSpec.Kind.ENTRY
                        || slot.kind() == ParameterSpec.Kind.STRATUM
                        || slot.kind() == ParameterSpec.Kind.CLASS
                ? outcome % slot.strata()
                : unit % units;
    }

    /** Returns where a variable has its value for an outcome of a unit. */
    int index(Covariate covariate, int unit, int outcome) {
        int group = unit / units;
        return covariate
                .index()
                .of(places.row(group), places.first(group), occasion(unit, outcome), places.state(group));
    }

    @Override
    public double weight(int row) {
        int mergedStrata = slot.kind().isMultinomial() ? 1 : Math.max(1, slot.strata()) / units;
        return places.weight(pattern(row)) * mergedStrata;
    }

    @Override
    public boolean isTypical(int row) {
        for (StateVariable trait : slot.stateVariables()) {
            if (places.covariates.containsKey(trait.name()) && !trait.lookup().isTypical(places.state(pattern(row)))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public List<String> names() {
        return all.names(slot);
    }

    @Override
    public @Nullable Variable variable(String name) {
        if (name.equals(slot.stratumVariable()) && slot.strata() > 0) {
            return VariableViews.atRows(strata, row -> stratum(unit(row), outcome(row)));
        }
        if (name.equals(CovariateLookup.TO_STRATUM) && slot.kind() == ParameterSpec.Kind.MOVE) {
            return VariableViews.atRows(strata, this::outcome);
        }
        Covariate covariate = places.covariates.get(name);
        return covariate == null
                ? null
                : VariableViews.atRows(covariate.values(), row -> index(covariate, unit(row), outcome(row)));
    }

    @Override
    public String whyMissing(int row, String name) {
        int occasion = occasion(unit(row), outcome(row));
        return all.location(name, places.row(pattern(row)), occasion) + ": the value is missing, and " + slot.name()
                + " needs it at occasion " + (occasion + 1) + ". Fill it in."
                + (all.isSeries(name) ? " If it is known only at capture, use cjs with ‹drifting " + name + "›." : "");
    }

    @Override
    public String location(int row) {
        return all.location(places.row(pattern(row))) + " (" + slot.name() + " at occasion "
                + (occasion(unit(row), outcome(row)) + 1) + ")";
    }
}
