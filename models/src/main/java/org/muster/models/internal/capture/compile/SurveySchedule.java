package org.muster.models.internal.capture.compile;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.muster.data.InputException;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.CaptureData;
import org.muster.models.internal.frame.FactorLevels;
import org.muster.models.internal.frame.VariableViews;

/** Each animal's population, and when it was looked for. Immutable. */
final class SurveySchedule {
    private final IntFunction<String> names;
    private final Map<String, BitSet> surveys = new HashMap<>();

    /** Reads the column that names each animal's population. Without one there is a single population, with no name. */
    SurveySchedule(CaptureData data) {
        String column = data.population();
        names = column == null ? _ -> "" : names(data.table(), column);
        for (int row = 0; row < data.rows(); row++) {
            surveys.computeIfAbsent(names.apply(row), _ -> new BitSet()).or(written(data.history(row)));
        }
    }

    private static IntFunction<String> names(Table table, String column) {
        Variable variable = table.variable(column);
        return row -> {
            if (variable.isMissing(row)) {
                throw new InputException(table.place(row, column) + ": the population is missing. Fill it in.");
            }
            return VariableViews.label(variable, row);
        };
    }

    /** Returns the populations' names in order. */
    List<String> populations() {
        return FactorLevels.sorted(surveys.keySet());
    }

    String population(History history) {
        return names.apply(history.row());
    }

    /** Returns when any of a population's animals was looked for. The result must not be changed. */
    BitSet surveyed(String population) {
        return Objects.requireNonNull(surveys.get(population));
    }

    /** Returns when this animal would have been looked for, had it never been caught. */
    BitSet surveyed(History history) {
        BitSet own = written(history);
        // Nothing but dots after a loss says that the animal was gone, and not that the study had ended.
        if (own.nextSetBit(history.end() + 1) < 0) {
            surveyed(population(history)).stream()
                    .filter(t -> t > history.end())
                    .forEach(own::set);
        }
        return own;
    }

    /** Returns a history that has a 0 for each of those surveys that it lacks, and stands for some animals. */
    History completed(History history, double frequency) {
        int[] symbols = history.symbols();
        surveyed(history).stream()
                .filter(t -> !history.isCaught(t))
                .forEach(t -> symbols[History.positionOf(t)] = History.MISSED);
        return history.with(symbols, frequency);
    }

    private static BitSet written(History history) {
        BitSet surveyed = new BitSet();
        history.surveys(0, history.occasions() - 1).forEach(surveyed::set);
        return surveyed;
    }
}
