package org.muster.analysis.internal.states;

import java.util.List;
import java.util.function.Function;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.capture.HistoryProbability;

/** Starts tables with the columns that say which row of the file of histories is meant. */
final class HistoryLabelColumns {
    private HistoryLabelColumns() {}

    static <R> OutputTable<R> data(List<R> rows, Function<R, HistoryProbability> history) {
        return new OutputTable<>(rows)
                .column("line", history.andThen(each -> Value.of(each.line())))
                .column("group", history.andThen(each -> Value.unlessEmpty(each.group())))
                .code("ch", history.andThen(HistoryProbability::history))
                .column("freq", history.andThen(each -> Value.plain(each.frequency())));
    }

    static <R> TextTable<R> text(List<R> rows, Function<R, HistoryProbability> history) {
        return new TextTable<>(rows)
                .numbers("Line", history.andThen(each -> Integer.toString(each.line())))
                .words("Group", history.andThen(HistoryProbability::group))
                .words("History", history.andThen(HistoryProbability::history))
                .numbers("Freq", history.andThen(each -> Numerals.plain(each.frequency())));
    }
}
