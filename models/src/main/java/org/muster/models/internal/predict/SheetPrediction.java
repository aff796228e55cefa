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
import org.muster.models.internal.design.Views;
import org.muster.models.internal.formula.Frame;
import org.muster.models.internal.formula.Levels;
import org.muster.models.internal.formula.Numerals;

/** One target at the rows of a sheet, with all that should be said about it. */
final class SheetPrediction {
    private final Target target;
    private final Table table;
    private final Cases cases;
    private final Frame frame;

    SheetPrediction(Target target, Table table) {
        this.target = target;
        this.table = table;
        Frame given = new SheetFrame(table, target.parts());
        cases = target.cases(given, target.shape().completed(given));
        frame = target.shape().completed(cases);
    }

    Optional<String> whyNot() {
        List<String> lacking = target.parts().stream()
                .flatMap(part -> part.lacking(frame).stream())
                .distinct()
                .toList();
        return lacking.isEmpty()
                ? cases.whyNotSpread()
                : Optional.of("it needs the column" + (lacking.size() == 1 ? " " : "s ") + Levels.listed(lacking));
    }

    Predictions.Result result() {
        whyNot().ifPresent(why -> {
            throw new InputException(table.source() + " does not serve to predict " + target.name() + ": " + why
                    + ". Its columns: " + Levels.listed(table.names()) + ".");
        });
        List<Part> parts =
                target.parts().stream().map(part -> part.within(frame)).toList();
        var evaluation =
                new Evaluation(target, parts, cases, frame, target.shape().ofTime()::contains);
        List<String> warnings = new ArrayList<>();
        if (!evaluation.failures.isEmpty()) {
            warnings.add(target.name() + " is left out for " + rows(evaluation.failures.size())
                    + (evaluation.failures.size() == 1 ? ". " : ". The first is ")
                    + evaluation.failures.firstEntry().getValue().get());
        }
        parts.forEach(part -> part.coding()
                .ranges()
                .forEach((name, range) -> extrapolation(name, range, evaluation).ifPresent(warnings::add)));
        for (Part part : parts) {
            part.blueprint()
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
                                target.shape().notes().stream(),
                                target.parts().stream().flatMap(part -> part.notes(frame)))
                        .toList(),
                warnings.stream().distinct().toList());
    }

    /** Returns the names of the columns that may be read. Any variable of time may stand in for another. */
    private Set<String> inputs() {
        Set<String> names = new HashSet<>(cases.keys());
        target.parts().forEach(part -> names.addAll(part.blueprint().parameter().names()));
        if (!Collections.disjoint(names, target.shape().ofTime())) {
            names.addAll(target.shape().ofTime());
        }
        table.names().stream()
                .filter(name -> names.contains(table.key(name)))
                .toList()
                .forEach(names::add);
        return names;
    }

    private Optional<String> extrapolation(String name, Coding.Range range, Evaluation evaluation) {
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
                        + Numerals.label(range.min()) + " to " + Numerals.label(range.max()) + ".");
    }

    /**
     * Text that is only compared, as in a fix, may be anything, but a label that the fit never had is likely a slip.
     */
    private Optional<String> newLabel(Part part, String name, Evaluation evaluation) {
        Set<String> known = Set.copyOf(part.labels(name));
        if (known.isEmpty()
                || target.shape().ofTime().contains(name)
                || !(frame.variable(name) instanceof Variable.Labels text)) {
            return Optional.empty();
        }
        // The labels of a formula's variable are known only where the parameter was free.
        boolean isOfFormula =
                part.blueprint().parameter().formula().rightSide().names().contains(name);
        return (isOfFormula ? evaluation.free.stream() : IntStream.range(0, frame.rows()))
                .filter(place -> !text.isMissing(place) && !known.contains(Views.label(text, place)))
                .mapToObj(place -> frame.place(place) + ": " + name + " is \"" + Views.label(text, place) + "\", which "
                        + target.name() + " takes as different from all that it was fitted with: "
                        + Levels.listed(part.labels(name)) + ". Check its spelling.")
                .findFirst();
    }

    private static String rows(int count) {
        return count + (count == 1 ? " row" : " rows");
    }
}
