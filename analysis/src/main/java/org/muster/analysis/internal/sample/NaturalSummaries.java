package org.muster.analysis.internal.sample;

import java.util.List;
import org.muster.analysis.internal.estimate.LazySummary;
import org.muster.analysis.internal.estimate.NaturalColumns;
import org.muster.analysis.internal.estimate.SummaryColumns;
import org.muster.analysis.internal.estimate.ThinnedDraws;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.inference.Summary;
import org.muster.models.NaturalValue;

/** The posterior of the parameters, as the numbers of animals and the probabilities that they stand for. */
final class NaturalSummaries implements ResultView {
    static final String FILE = "posterior-natural.csv";

    private record Row(NaturalValue point, LazySummary lazy) {
        Summary summary() {
            return lazy.get();
        }
    }

    private final List<Row> rows;

    NaturalSummaries(List<NaturalValue> points, ThinnedDraws draws) {
        rows = points.stream()
                .map(point -> new Row(
                        point,
                        draws.summary(i -> point.fromPredictor(
                                point.predictor(draws.draws().get(i))))))
                .toList();
    }

    @Override
    public List<String> text() {
        return NaturalColumns.text(rows, Row::point, table -> SummaryColumns.addValue(table, Row::summary), FILE);
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE.with("natural", table().asList());
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv(FILE, table()));
    }

    private OutputTable<Row> table() {
        return SummaryColumns.addTo(NaturalColumns.data(rows, Row::point), Row::summary);
    }
}
