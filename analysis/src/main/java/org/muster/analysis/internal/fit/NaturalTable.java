package org.muster.analysis.internal.fit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.muster.analysis.internal.estimate.DeltaMethod;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.estimate.NaturalColumns;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.inference.Fit;
import org.muster.models.NaturalValue;

/** A fit's parameters as the numbers of animals and the probabilities that they stand for. */
final class NaturalTable {
    static final String FILE = "natural.csv";

    private record Row(NaturalValue point, IntervalEstimate estimate, Optional<ProfileRow> profile) {}

    private final List<Row> rows;
    private final boolean hasProfiles;

    NaturalTable(List<NaturalValue> points, Fit fit, ProfileIntervals profiles) {
        DeltaMethod estimates = DeltaMethod.of(fit);
        rows = IntStream.range(0, points.size())
                .mapToObj(i -> new Row(points.get(i), estimates.of(points.get(i)), profiles.ofNaturalValue(i)))
                .toList();
        hasProfiles = profiles.wereAsked();
    }

    OutputTable<?> data() {
        OutputTable<Row> table = IntervalEstimate.addTo(NaturalColumns.data(rows, Row::point), Row::estimate);
        return hasProfiles ? ProfileRow.addTo(table, Row::profile) : table;
    }

    List<String> text() {
        return NaturalColumns.text(
                rows,
                Row::point,
                table -> IntervalEstimate.addInterval(IntervalEstimate.addValue(table, Row::estimate), Row::estimate),
                FILE);
    }
}
