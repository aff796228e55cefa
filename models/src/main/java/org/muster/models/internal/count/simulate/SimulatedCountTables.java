package org.muster.models.internal.count.simulate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.muster.data.InputException;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.table.Table;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.models.Simulation;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.count.CompiledCountModel;
import org.muster.models.internal.count.KnownFateChains;
import org.muster.models.internal.panel.Timeline;

/** A study's data as the text of its files, with the standard names for the standard columns. */
public final class SimulatedCountTables {
    private static final String COUNT = "count";

    private final Set<String> variables;

    private SimulatedCountTables(CompiledCountModel study) {
        variables = study.specification.variables();
    }

    public static List<Simulation.Table> of(CompiledCountModel study) {
        CountObservations data = study.sites.observations();
        for (int step = 0; step < data.steps(); step++) {
            if (data.floor(step) - data.removed(step) > CountRows.MOST_ANIMALS) {
                throw CountSimulator.tooMany(
                        study.timeline.place(step), "count passes 100 million, the most that a file may hold");
            }
        }
        var tables = new SimulatedCountTables(study);
        Simulation.Table counts = tables.counts(study.counts.data());
        return study.animals == null ? List.of(counts) : List.of(counts, tables.fates(study.animals.fates()));
    }

    private Simulation.Table counts(CountRows data) {
        Table table = data.panel().table();
        IntFunction<String> counts = row -> unlessNegative(data.count(row));
        Map<String, IntFunction<String>> columns = columns(table, key -> switch (key) {
            case COUNT -> counts;
            case "marked" -> row -> Integer.toString(data.marked(row));
            default -> row -> table.text(row, key);
        });
        if (!table.has(COUNT)) {
            columns.put(COUNT, counts);
        }
        return table("counts", columns, table.rows(), row -> row);
    }

    /** Every period has a row, since a gap would take its covariates from the rows of animals that may now be dead. */
    private Simulation.Table fates(KnownFateChains knownFates) {
        Timeline timeline = knownFates.timeline();
        int[] steps = IntStream.range(0, timeline.chains())
                .flatMap(animal -> IntStream.rangeClosed(timeline.firstSteps()[animal], knownFates.lastKnown(animal)))
                .toArray();
        Map<String, IntFunction<String>> columns = columns(timeline.panel().table(), key -> switch (key) {
            case "id" -> timeline::name;
            case "period" -> step -> Integer.toString(timeline.period(step));
            case "alive" -> step -> unlessNegative(knownFates.fate(step));
            default -> covariate(timeline, key);
        });
        return table("fates", columns, steps.length, row -> steps[row]);
    }

    private static IntFunction<String> covariate(Timeline timeline, String name) {
        IntUnaryOperator rows = rowsOf(timeline, name);
        return step -> {
            int row = rows.applyAsInt(step);
            return row < 0 ? "" : timeline.panel().table().text(row, name);
        };
    }

    private static IntUnaryOperator rowsOf(Timeline timeline, String name) {
        try {
            return timeline.rowsOf(name);
        } catch (InputException _) {
            // No formula can use a column of numbers and stray text, so it is only copied.
            var panel = timeline.panel();
            return step ->
                    timeline.cell(step) == Timeline.NO_CELL ? -1 : panel.row(panel.firstEntry(timeline.cell(step)));
        }
    }

    /** A standard column keeps the file's own name too, if a formula knows it by that. */
    private Map<String, IntFunction<String>> columns(Table table, Function<String, IntFunction<String>> cellsOfKey) {
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        for (String name : table.names()) {
            String key = table.key(name);
            IntFunction<String> cells = cellsOfKey.apply(key);
            if (!key.equalsIgnoreCase(name)) {
                columns.put(key, cells);
            }
            if (key.equalsIgnoreCase(name) || variables.contains(name)) {
                columns.putIfAbsent(name, cells);
            }
        }
        return columns;
    }

    private static Simulation.Table table(
            String name, Map<String, IntFunction<String>> columns, int rows, IntUnaryOperator places) {
        List<IntFunction<String>> cells = new ArrayList<>(columns.values());
        return new Simulation.Table(
                name,
                List.copyOf(columns.keySet()),
                LazyList.of(
                        rows,
                        row -> LazyList.of(
                                cells.size(), column -> cells.get(column).apply(places.applyAsInt(row)))));
    }

    private static String unlessNegative(int number) {
        return number < 0 ? "" : Integer.toString(number);
    }
}
