package org.muster.models.internal.predict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;
import org.muster.models.Coding;
import org.muster.models.Predictions;
import org.muster.models.internal.formula.RNumberFormat;
import org.muster.models.internal.frame.FactorLevels;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.VariableViews;

/** One target at the rows of a sheet, with all that should be said about it. */
final class SheetPrediction {
    private final PredictionTarget target;
    private final Table table;
    private final OutcomeFrame cases;
    private final ModelFrame frame;

    SheetPrediction(PredictionTarget target, Table table) {
        this.target = target;
        this.table = table;
        ModelFrame given = new SheetFrame(table, target.formulas());
        cases = target.outcomeFrame(given, target.layout().withDerivedVariables(given));
        frame = target.layout().withDerivedVariables(cases);
    }

    Optional<String> whyNot() {
        List<String> lacking = target.formulas().stream()
                .flatMap(part -> part.lacking(frame).stream())
                .distinct()
                .toList();
        return lacking.isEmpty()
                ? cases.whyNotSpread()
                : Optional.of(
                        "it needs the column" + (lacking.size() == 1 ? " " : "s ") + FactorLevels.listed(lacking));
    }

    Predictions.Result result() {
        whyNot().ifPresent(why -> {
            throw new InputException(table.source() + " does not serve to predict " + target.name() + ": " + why
                    + ". Its columns: " + FactorLevels.listed(table.names()) + ".");
        });
        List<FittedFormula> parts =
                target.formulas().stream().map(part -> part.within(frame)).toList();
        var evaluation =
                new PredictedValues(target, parts, cases, frame, target.layout().timeVariables()::contains);
        List<String> warnings = new ArrayList<>();
        if (!evaluation.failures.isEmpty()) {
            warnings.add(target.name() + " is left out for " + rows(evaluation.failures.size())
                    + (evaluation.failures.size() == 1 ? ". " : ". The first is ")
                    + evaluation.failures.firstEntry().getValue().get());
        }
        parts.forEach(part -> part.coding()
                .ranges()
                .forEach((name, range) -> extrapolation(name, range, evaluation).ifPresent(warnings::add)));
        for (FittedFormula part : parts) {
            part.design()
                    .parameter()
                    .names()
                    .forEach(name -> newLabel(part, name, evaluation).ifPresent(warnings::add));
        }
        List<String> columns = Stream.concat(table.names().stream(), cases.keys().stream())
                .distinct()
                .toList();
        return new Predictions.Result(
                columns,
                columns.stream().filter(inputs()::contains).toList(),
                evaluation.values((row, column) -> table.has(column) ? table.text(row, column) : ""),
                Stream.concat(
                                target.layout().notes().stream(),
                                target.formulas().stream().flatMap(part -> part.notes(frame)))
                        .toList(),
                warnings.stream().distinct().toList());
    }

    /** Returns the names of the columns that may be read. Any variable of time may stand in for another. */
    private Set<String> inputs() {
        Set<String> names = new HashSet<>(cases.keys());
        target.formulas().forEach(part -> names.addAll(part.design().parameter().names()));
        if (!Collections.disjoint(names, target.layout().timeVariables())) {
            names.addAll(target.layout().timeVariables());
        }
        table.names().stream()
                .filter(name -> names.contains(table.key(name)))
                .toList()
                .forEach(names::add);
        return names;
    }

    private Optional<String> extrapolation(String name, Coding.Range range, PredictedValues evaluation) {
        if (!(frame.variable(name) instanceof Variable.Numbers values)) {
            return Optional.empty();
        }
        int[] beyond = evaluation.free.stream()
                .filter(place -> values.at(place) < range.min() || values.at(place) > range.max())
                .map(cases::source)
                .distinct()
                .toArray();
        return beyond.length == 0
                ? Optional.empty()
                : Optional.of(target.name() + " is extrapolated in " + rows(beyond.length) + " (first at "
                        + table.source() + " line " + table.line(beyond[0]) + "): it was fitted with " + name + " from "
                        + RNumberFormat.label(range.min()) + " to " + RNumberFormat.label(range.max()) + ".");
    }

    /**
     * Text that is only compared, as in a fix, may be anything, but a label that the fit never had is likely a slip.
     */
    private Optional<String> newLabel(FittedFormula part, String name, PredictedValues evaluation) {
        Set<String> known = Set.copyOf(part.labels(name));
        if (known.isEmpty()
                || target.layout().timeVariables().contains(name)
                || !(frame.variable(name) instanceof Variable.Labels text)) {
            return Optional.empty();
        }
        // The labels of a formula's variable are known only where the parameter was free.
        boolean isOfFormula =
                part.design().parameter().formula().rightSide().names().contains(name);
        return (isOfFormula ? evaluation.free.stream() : IntStream.range(0, frame.rows()))
                .filter(place -> !text.isMissing(place) && !known.contains(VariableViews.label(text, place)))
                .mapToObj(place ->
                        frame.location(place) + ": " + name + " is \"" + VariableViews.label(text, place) + "\", which "
                                + target.name() + " takes as different from all that it was fitted with: "
                                + FactorLevels.listed(part.labels(name)) + ". Check its spelling.")
                .findFirst();
    }

    private static String rows(int count) {
        return count + (count == 1 ? " row" : " rows");
    }
}
