package org.muster.models.internal.capture.simulate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.histories.HistoryRows;
import org.muster.data.internal.table.Table;
import org.muster.models.Simulation;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.drift.Measurements;
import org.muster.models.internal.capture.histories.History;

/**
 * Simulated histories, written in the terms of the study on whose design they were drawn. Immutable.
 *
 * @param measurements those of any drifting covariate, by history
 */
public record SimulatedHistories(
        CompiledModel model,
        List<History> histories,
        @Nullable Measurements measurements) {
    /**
     * Returns them as data.
     *
     * @throws InputException if there are none
     */
    public HistoryRows rows() {
        if (histories.isEmpty()) {
            throw new InputException("No animal was caught in the simulated study, so there is nothing to fit.");
        }
        HistoryRows real = model.data().histories();
        return real.derived(
                histories.stream().mapToInt(History::row).toArray(),
                histories.stream().map(model.data().alphabet()::write).toList(),
                histories.stream().mapToDouble(History::frequency).toArray());
    }

    /** Returns them as the cells of a file. */
    public Simulation.Table table() {
        Table table = model.data().table();
        List<String> covariates =
                table.names().stream().filter(this::isOfTheDesign).toList();
        List<String> columns =
                Stream.concat(Stream.of("ch", "freq"), covariates.stream()).toList();
        return new Simulation.Table("histories", columns, LazyList.of(histories.size(), index -> {
            History history = histories.get(index);
            String frequency =
                    BigDecimal.valueOf(history.frequency()).stripTrailingZeros().toPlainString();
            List<String> cells = new ArrayList<>(List.of(model.data().alphabet().write(history), frequency));
            covariates.forEach(name -> cells.add(cell(index, name)));
            return cells;
        }));
    }

    private String cell(int index, String column) {
        int occasion = measurements == null ? -1 : measurements.columns().indexOf(column);
        if (measurements == null || occasion < 0) {
            return model.data().table().text(histories.get(index).row(), column);
        }
        return measurements.has(index, occasion) ? Double.toString(measurements.at(index, occasion)) : "";
    }

    /** Where whole populations are drawn, the animals are new ones, and have only what their population shares. */
    private boolean isOfTheDesign(String column) {
        Table table = model.data().table();
        return !model.populations().exist()
                || IntStream.range(0, table.rows()).allMatch(row -> {
                    History example = model.populations().group(row).blank();
                    return table.text(row, column).equals(table.text(example.row(), column));
                });
    }
}
