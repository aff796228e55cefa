package org.muster.analysis.internal.summary;

import java.util.List;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.classic.PeriodCounts;

/** Repeated counts, by period. */
record PeriodsView(List<PeriodCounts> periods) implements ResultView {
    @Override
    public List<String> text() {
        return new TextTable<>(periods)
                .numbers("Period", row -> Integer.toString(row.period()))
                .numbers("Sites", row -> Integer.toString(row.sites()))
                .numbers("Counts", row -> Integer.toString(row.counts()))
                .numbers("Mean", row -> Numerals.fixed(row.mean(), 2))
                .numbers("Largest", row -> Integer.toString(row.largest()))
                .lines();
    }

    private OutputTable<PeriodCounts> table() {
        return new OutputTable<>(periods)
                .column("period", row -> Value.of(row.period()))
                .column("sites", row -> Value.of(row.sites()))
                .column("counts", row -> Value.of(row.counts()))
                .column("mean", row -> Value.of(row.mean()))
                .column("largest", row -> Value.of(row.largest()));
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE.with("periods", table().asList());
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv("periods.csv", table()));
    }
}
