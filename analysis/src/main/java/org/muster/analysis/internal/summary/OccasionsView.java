package org.muster.analysis.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultPart;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.classic.HistorySummary;
import org.muster.models.classic.OccasionCounts;
import org.muster.models.internal.capture.histories.Protocol;

/** The statistics of each occasion, in each group. */
final class OccasionsView {
    private record Row(String group, OccasionCounts counts, double removed) {}

    private final TextTable<Row> text;
    private final OutputTable<Row> table;

    private OccasionsView(List<Row> rows) {
        text = new TextTable<>(rows).words("Group", Row::group);
        table = new OutputTable<>(rows).column("group", row -> Value.unlessEmpty(row.group));
    }

    static ResultView of(Protocol protocol, Map<String, HistorySummary> groups) {
        List<Row> rows = new ArrayList<>();
        groups.forEach((label, group) -> {
            List<Double> removed = group.removed();
            group.byOccasion().forEach(at -> rows.add(new Row(label, at, removed.get(at.occasion() - 1))));
        });
        var view = new OccasionsView(rows);
        view.add("occasion", "Occasion", row -> row.counts.occasion());
        if (protocol == Protocol.KNOWN_FATES) {
            view.add("atRisk", "At risk", row -> row.counts.released());
            view.add("deaths", "Deaths", row -> row.counts.foundDead());
        } else {
            view.addEncounters(protocol);
        }
        if (rows.stream().anyMatch(row -> row.removed > 0)) {
            view.add("removed", "Dead, by removal", Row::removed);
        }
        return new ResultPart(view.text::lines).list("occasions", "occasions.csv", () -> view.table);
    }

    private void addEncounters(Protocol protocol) {
        if (!protocol.isMarkedOnce()) {
            add("caught", "Caught n", row -> row.counts.caught());
            add("marked", "Marked m", row -> row.counts.marked());
            add("unmarked", "New u", row -> row.counts.unmarked());
        }
        add("released", "Released R", row -> row.counts.released());
        add("metAgain", "Met again r", row -> row.counts.metAgain());
        add("missed", "Missed z", row -> row.counts.missed());
        if (protocol.hasResightings()) {
            add("resighted", "Seen", row -> row.counts.resighted());
            add("resightedMetAgain", "Seen, met again", row -> row.counts.resightedMetAgain());
        }
        if (protocol.isLiveAndDead()) {
            add("foundDead", "Dead", row -> row.counts.foundDead());
        }
    }

    private void add(String key, String heading, ToDoubleFunction<Row> number) {
        text.numbers(heading, row -> Numerals.plain(number.applyAsDouble(row)));
        table.column(key, row -> Value.plain(number.applyAsDouble(row)));
    }
}
