package org.muster.analysis.internal.states;

import java.util.ArrayList;
import java.util.List;
import org.muster.analysis.internal.estimate.LazySummary;
import org.muster.analysis.internal.estimate.SummaryColumns;
import org.muster.analysis.internal.estimate.ThinnedDraws;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.inference.Summary;
import org.muster.models.capture.PopulationDraws;

/** The posterior of a model's numbers of animals: a population's size, abundance and births. */
public final class PosteriorPopulationView implements ResultView {
    public static final String FILE = "posterior-population.csv";

    private record Row(PopulationLabel headcount, List<Double> values, LazySummary lazy) {
        Summary summary() {
            return lazy.get();
        }
    }

    private final ThinnedDraws draws;
    private final List<Row> rows;

    public PosteriorPopulationView(List<PopulationDraws> populations, ThinnedDraws draws) {
        this.draws = draws;
        rows = populations.stream()
                .map(each -> new Row(
                        new PopulationLabel(each.quantity(), each.population(), each.time(), each.stratum()),
                        each.values(),
                        draws.summary(each.values()::get)))
                .toList();
    }

    @Override
    public List<String> text() {
        Excerpt<Row> excerpt = Excerpt.ofEach(rows, row -> row.headcount().parameter());
        List<String> lines = new ArrayList<>(
                SummaryColumns.addHeadcount(PopulationLabel.text(excerpt.rows(), Row::headcount), Row::summary)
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
        OutputTable<?> eachDraw = PopulationLabel.addTo(
                        draws.table(rows), row -> row.quantity().headcount())
                .column("value", row -> Value.plain(row.quantity().values().get(row.draw())));
        return List.of(OutputFile.csv(FILE, table()), OutputFile.csv(ThinnedDraws.TOTALS_FILE, eachDraw));
    }

    private OutputTable<Row> table() {
        return SummaryColumns.addTo(PopulationLabel.addTo(new OutputTable<>(rows), Row::headcount), Row::summary);
    }
}
