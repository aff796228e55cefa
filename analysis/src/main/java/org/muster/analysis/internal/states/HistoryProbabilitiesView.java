package org.muster.analysis.internal.states;

import static java.util.function.Function.identity;

import java.util.ArrayList;
import java.util.List;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.Numerals;
import org.muster.models.capture.HistoryProbability;

/** The probability of each history, for one animal. */
public record HistoryProbabilitiesView(List<HistoryProbability> histories) implements ResultView {
    public static final String FILE = "histories.csv";

    private static final int DECIMALS = 4;

    @Override
    public List<String> text() {
        Excerpt<HistoryProbability> excerpt = Excerpt.of(histories);
        List<String> lines = new ArrayList<>(HistoryLabelColumns.text(excerpt.rows(), identity())
                .numbers("Probability", row -> Numerals.significant(Math.exp(row.logProbability())))
                .numbers("Log", row -> Numerals.fixed(row.logProbability(), DECIMALS))
                .lines());
        lines.addAll(excerpt.note(FILE));
        return lines;
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE.with("histories", table().asList());
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv(FILE, table()));
    }

    private OutputTable<HistoryProbability> table() {
        return HistoryLabelColumns.data(histories, identity())
                .column("probability", row -> Value.of(Math.exp(row.logProbability())))
                .column("logProbability", row -> Value.of(row.logProbability()));
    }
}
