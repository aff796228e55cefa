package org.muster.data.internal.counts;

import static org.muster.data.internal.table.Variable.Labels.MISSING;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.file.InputLimits;
import org.muster.data.internal.table.CodedLabels;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;

/**
 * What the parts of a study must agree on about one column.
 *
 * @param labels its distinct texts, which are none if it is numbers
 * @param example the place of one of its values, or empty if it has none
 * @param byPeriod its value in each period that has one, or null if it varies within any
 */
record ColumnSummary(
        List<String> labels,
        String example,
        boolean isConstantByUnit,
        @Nullable Map<Integer, String> byPeriod) implements Serializable {
    /** Only the sites' own names could be so many, and no one process should have to hold those. */
    private static final int MOST_LABELS = 100_000;

    ColumnSummary {
        if (labels.size() > MOST_LABELS) {
            throw new InputException(example + ": this column has more than " + InputLimits.shown(MOST_LABELS)
                    + " different texts, which is too many for a formula of partitioned data. Use a column of groups.");
        }
    }

    static ColumnSummary of(Panel panel, String name) {
        Table table = panel.table();
        Variable variable = table.variable(name);
        GapFill fill = panel.gapFill(name);
        int[] rows = fill.byPeriod;
        Map<Integer, String> byPeriod = new HashMap<>();
        for (int t = 0; rows != null && t < rows.length; t++) {
            if (rows[t] != GapFill.NO_ROW) {
                byPeriod.put(panel.firstPeriod() + t, text(variable, rows[t]));
            }
        }
        OptionalInt filled = IntStream.range(0, table.rows())
                .filter(row -> !variable.isMissing(row))
                .findFirst();
        String example = filled.isPresent() ? table.place(filled.getAsInt(), name) : "";
        List<String> labels = variable instanceof Variable.Labels text ? List.copyOf(text.labels()) : List.of();
        return new ColumnSummary(labels, example, fill.byUnit != null, rows == null ? null : byPeriod);
    }

    /** Adding 0 makes −0 the same text as 0. */
    private static String text(Variable variable, int row) {
        return switch (variable) {
            case Variable.Numbers numbers -> Double.toString(numbers.at(row) + 0.0);
            case Variable.Labels text -> text.text(row);
        };
    }

    ColumnSummary plus(ColumnSummary other) {
        if (!example.isEmpty() && !other.example.isEmpty() && labels.isEmpty() != other.labels.isEmpty()) {
            ColumnSummary text = labels.isEmpty() ? other : this;
            throw new InputException(
                    "%s: the column has text here, but only numbers at other sites, as at %s. Correct the text, or if it holds categories, begin each with a letter."
                            .formatted(text.example, labels.isEmpty() ? example : other.example));
        }
        return new ColumnSummary(
                Stream.concat(labels.stream(), other.labels.stream()).distinct().toList(),
                example.isEmpty() ? other.example : example,
                isConstantByUnit && other.isConstantByUnit,
                byPeriod == null || other.byPeriod == null ? null : agreed(byPeriod, other.byPeriod));
    }

    private static @Nullable Map<Integer, String> agreed(Map<Integer, String> some, Map<Integer, String> others) {
        Map<Integer, String> all = new HashMap<>(some);
        all.putAll(others);
        return all.entrySet().containsAll(some.entrySet()) ? all : null;
    }

    /** Returns a part's column with the whole study's labels, and after its own rows, one for each period. */
    Variable extend(Variable own, int rows, int firstPeriod) {
        Map<Integer, String> known = Objects.requireNonNullElse(byPeriod, Map.of());
        if (labels.isEmpty()) {
            return (Variable.Numbers) row -> row < rows
                    ? ((Variable.Numbers) own).at(row)
                    : Double.parseDouble(known.getOrDefault(firstPeriod + row - rows, "NaN"));
        }
        IntUnaryOperator ofOwn = own instanceof Variable.Labels text
                ? CodedLabels.recode(labels, text).codes()
                : _ -> MISSING;
        Map<Integer, Integer> ofPeriod = new HashMap<>();
        known.forEach((period, label) -> ofPeriod.put(rows + period - firstPeriod, labels.indexOf(label)));
        return new CodedLabels(labels, row -> row < rows ? ofOwn.applyAsInt(row) : ofPeriod.getOrDefault(row, MISSING));
    }

    /** Returns how to fill the gaps of a part's {@linkplain #extend extended} column, over all the study's periods. */
    GapFill gapFill(GapFill own, int rows, int firstPeriod, int lastPeriod) {
        int[] ofPeriods = byPeriod == null
                ? null
                : IntStream.rangeClosed(firstPeriod, lastPeriod)
                        .map(period -> byPeriod.containsKey(period) ? rows + period - firstPeriod : GapFill.NO_ROW)
                        .toArray();
        return new GapFill(isConstantByUnit ? own.byUnit : null, ofPeriods, firstPeriod);
    }
}
