package org.muster.analysis.internal.states;

import java.util.ArrayList;
import java.util.List;
import org.muster.analysis.internal.estimate.CoefficientEstimates;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.capture.PopulationValue;

/** The numbers of animals that a fit implies: a population's size, abundance and births. */
public final class PopulationView implements ResultView {
    public static final String FILE = "population.csv";

    private record Row(PopulationLabel headcount, IntervalEstimate estimate) {}

    private final List<Row> rows;

    public PopulationView(List<PopulationValue> points, CoefficientEstimates estimates) {
        rows = points.stream()
                .map(point -> new Row(
                        new PopulationLabel(
                                point.value().parameter(), point.population(), point.time(), point.stratum()),
                        estimates.of(point.value())))
                .toList();
    }

    @Override
    public List<String> text() {
        Excerpt<Row> excerpt = Excerpt.ofEach(rows, row -> row.headcount().parameter());
        TextTable<Row> table = PopulationLabel.text(excerpt.rows(), Row::headcount);
        IntervalEstimate.addValue(table, Row::estimate);
        List<String> lines = new ArrayList<>(
                IntervalEstimate.addInterval(table, Row::estimate).lines());
        lines.addAll(excerpt.note(FILE));
        return lines;
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE.with("population", table().asList());
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv(FILE, table()));
    }

    private OutputTable<Row> table() {
        return IntervalEstimate.addTo(PopulationLabel.addTo(new OutputTable<>(rows), Row::headcount), Row::estimate);
    }
}
