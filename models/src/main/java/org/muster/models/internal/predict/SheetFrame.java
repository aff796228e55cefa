package org.muster.models.internal.predict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.table.CodedLabels;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.formula.RNumberFormat;
import org.muster.models.internal.frame.ModelFrame;

/** A sheet's rows, with each column of the type that it had in the fit: a few rows are too few to tell that from. */
final class SheetFrame implements ModelFrame {
    private final Table table;
    private final List<FittedFormula> formulas;
    private final Map<String, Optional<Variable>> typed = new HashMap<>();

    SheetFrame(Table table, List<FittedFormula> formulas) {
        this.table = table;
        this.formulas = formulas;
    }

    @Override
    public int rows() {
        return table.rows();
    }

    @Override
    public List<String> names() {
        return table.names();
    }

    @Override
    public @Nullable Variable variable(String name) {
        return typed.computeIfAbsent(name, _ -> table.has(name) ? Optional.of(read(name)) : Optional.empty())
                .orElse(null);
    }

    private Variable read(String name) {
        Set<String> levels = formulas.stream()
                .flatMap(formula -> formula.labels(name).stream())
                .collect(Collectors.toSet());
        if (!levels.isEmpty()) {
            return asText(name, levels);
        }
        if (formulas.stream().anyMatch(formula -> formula.coding().ranges().containsKey(name))
                && table.variable(name) instanceof Variable.Labels) {
            double[] numbers = IntStream.range(0, rows())
                    .mapToDouble(row -> number(row, name))
                    .toArray();
            return (Variable.Numbers) row -> numbers[row];
        }
        return table.variable(name);
    }

    private double number(int row, String name) {
        String text = table.text(row, name);
        double number = RNumberFormat.parse(text);
        if (!text.isEmpty() && !Double.isFinite(number)) {
            throw new InputException(table.place(row, name) + ": \"" + text + "\" is not a number, as " + name
                    + " was in the fit. Write a plain number such as -1.5.");
        }
        return number;
    }

    /** Takes a cell as it is written, except that 2.0 is the level 2. */
    private Variable.Labels asText(String name, Set<String> levels) {
        List<String> labels = new ArrayList<>();
        Map<String, Integer> indices = new HashMap<>(Map.of("", Variable.Labels.MISSING));
        int[] codes = IntStream.range(0, rows())
                .mapToObj(row -> table.text(row, name))
                .map(text -> levels.contains(text) ? text : plain(text))
                .mapToInt(label -> indices.computeIfAbsent(label, _ -> {
                    labels.add(label);
                    return labels.size() - 1;
                }))
                .toArray();
        return new CodedLabels(List.copyOf(labels), row -> codes[row]);
    }

    /** Returns a number as a level spells it, and any other text as it is. */
    private static String plain(String text) {
        double number = RNumberFormat.parse(text);
        return Double.isFinite(number) ? RNumberFormat.label(number) : text;
    }

    @Override
    public String whyMissing(int row, String name) {
        return table.place(row, name) + ": the value is missing.";
    }

    @Override
    public String location(int row) {
        return table.source() + " line " + table.line(row);
    }
}
