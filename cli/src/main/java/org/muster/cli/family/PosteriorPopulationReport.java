package org.muster.cli.family;

import java.util.ArrayList;
import java.util.List;
import org.muster.cli.output.Excerpt;
import org.muster.cli.output.OutputFile;
import org.muster.cli.output.Report;
import org.muster.cli.output.Table;
import org.muster.cli.output.Value;
import org.muster.inference.Summary;
import org.muster.models.capture.PopulationDraws;

/** The posterior of a model's numbers of animals: a population's size, abundance and births. */
final class PosteriorPopulationReport implements Report {
    static final String FILE = "posterior-population.csv";

    private record Row(Headcount headcount, List<Double> values, LazySummary lazy) {
        Summary summary() {
            return lazy.get();
        }
    }

    private final Thinned draws;
    private final List<Row> rows;

    PosteriorPopulationReport(List<PopulationDraws> populations, Thinned draws) {
        this.draws = draws;
        rows = populations.stream()
                .map(each -> new Row(
                        new Headcount(each.quantity(), each.population(), each.time(), each.stratum()),
                        each.values(),
                        draws.summary(each.values()::get)))
                .toList();
    }

    @Override
    public List<String> text() {
        Excerpt<Row> excerpt = Excerpt.ofEach(rows, row -> row.headcount().parameter());
        List<String> lines = new ArrayList<>(
                SummaryColumns.addHeadcount(Headcount.text(excerpt.rows(), Row::headcount), Row::summary)
                        .lines());
        lines.addAll(excerpt.note(FILE));
        return lines;
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE.with("population", table().asList());
    }

    @Override
    public List<OutputFile> files() {
        Table<?> eachDraw = Headcount.addTo(
                        draws.table(rows), row -> row.quantity().headcount())
                .column("value", row -> Value.plain(row.quantity().values().get(row.draw())));
        return List.of(OutputFile.csv(FILE, table()), OutputFile.csv(Thinned.TOTALS_FILE, eachDraw));
    }

    private Table<Row> table() {
        return SummaryColumns.addTo(Headcount.addTo(new Table<>(rows), Row::headcount), Row::summary);
    }
}
