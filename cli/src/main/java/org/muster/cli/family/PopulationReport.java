package org.muster.cli.family;

import java.util.ArrayList;
import java.util.List;
import org.muster.cli.output.Excerpt;
import org.muster.cli.output.OutputFile;
import org.muster.cli.output.Report;
import org.muster.cli.output.Table;
import org.muster.cli.output.TextTable;
import org.muster.cli.output.Value;
import org.muster.models.capture.PopulationValue;

/** The numbers of animals that a fit implies: a population's size, abundance and births. */
final class PopulationReport implements Report {
    static final String FILE = "population.csv";

    private record Row(Headcount headcount, Estimate estimate) {}

    private final List<Row> rows;

    PopulationReport(List<PopulationValue> points, Estimates estimates) {
        rows = points.stream()
                .map(point -> new Row(
                        new Headcount(point.value().parameter(), point.population(), point.time(), point.stratum()),
                        estimates.of(point.value())))
                .toList();
    }

    @Override
    public List<String> text() {
        Excerpt<Row> excerpt = Excerpt.ofEach(rows, row -> row.headcount().parameter());
        TextTable<Row> table = Headcount.text(excerpt.rows(), Row::headcount);
        Estimate.addValue(table, Row::estimate);
        List<String> lines =
                new ArrayList<>(Estimate.addInterval(table, Row::estimate).lines());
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

    private Table<Row> table() {
        return Estimate.addTo(Headcount.addTo(new Table<>(rows), Row::headcount), Row::estimate);
    }
}
