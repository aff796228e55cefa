package org.muster.models.internal.capture.parameters;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.histories.HistoryRows;
import org.muster.data.internal.table.Table;
import org.muster.models.internal.capture.histories.Alphabet;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.OccasionTimes;

/**
 * What a capture model is applied to.
 *
 * @param population the column that names each animal's population, or null if there is only one
 */
public record CaptureData(
        Alphabet alphabet,
        OccasionTimes times,
        CovariateLookup covariates,
        @Nullable String population) {
    public HistoryRows histories() {
        return alphabet.histories();
    }

    public Table table() {
        return histories().table();
    }

    public int rows() {
        return histories().rows();
    }

    public History history(int row) {
        return alphabet.history(row);
    }

    public Stream<History> stream() {
        return IntStream.range(0, rows()).mapToObj(this::history);
    }

    public List<String> strata() {
        return alphabet.strata();
    }

    public int occasions() {
        return times.occasions();
    }

    /** Returns how many animals a row stands for. */
    public double weight(int row) {
        return Math.abs(histories().frequency(row));
    }

    /** Returns the text of a row's covariates. */
    public List<String> cells(int row) {
        return table().names().stream().map(name -> table().text(row, name)).toList();
    }
}
