package org.muster.analysis.internal.summary;

import static org.muster.analysis.internal.text.Numerals.count;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.input.DataFiles;
import org.muster.analysis.internal.input.DataReader;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.CombinedView;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.analysis.internal.output.ResultView;
import org.muster.data.Counts;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.models.Specification;
import org.muster.models.classic.HistorySummary;
import org.muster.models.classic.PeriodCounts;
import org.muster.models.internal.capture.family.CaptureFamily;
import org.muster.models.internal.capture.histories.Protocol;
import org.muster.models.internal.spec.ModelFamily;

/** A summary of a file: the data's size, and then the tables that the model has. */
public record DataSummaryView(Overview overview, ResultView tables, List<String> warnings) implements ResultView {

    /** Reads a file as a family would, and counts it whole or by the groups of a column. */
    public static DataSummaryView of(ModelFamily family, DataFiles files, @Nullable String by) {
        if (family instanceof CaptureFamily captures) {
            return ofHistories(captures, files, by);
        }
        if (by != null) {
            throw new InputException(family.name() + " takes no ‹by›, which is for capture histories. Leave it out.");
        }
        if (new DataReader(files.layout()).namesInpColumns()) {
            throw new InputException(
                    family.name() + " takes no ‹groups› or ‹covariates›, which are for MARK files. Leave them out.");
        }
        Counts counts = files.read(family, false, ProgressListener.NONE)
                .find(Counts.class)
                .orElseThrow();
        Overview overview = overview(
                family,
                family.name(),
                files,
                count(counts.sites(), "site") + " in " + count(counts.rows(), "visit"),
                Value.Fields.NONE.with("sites", Value.of(counts.sites())).with("visits", Value.of(counts.rows())));
        return new DataSummaryView(overview, new PeriodsView(PeriodCounts.of(counts)), counts.warnings());
    }

    private static Overview overview(
            ModelFamily family, String title, DataFiles files, String size, Value.Fields sizes) {
        return Overview.EMPTY
                .withLines("Data", List.of(DataReader.shown(files.main()), size))
                .withLine("Model", title)
                .withField("model", Value.of(family.name()))
                .withField("data", sizes);
    }

    private static DataSummaryView ofHistories(CaptureFamily family, DataFiles files, @Nullable String by) {
        Histories histories = files.read(family, false, ProgressListener.NONE)
                .find(Histories.class)
                .orElseThrow();
        Specification model = Specification.of(family.name());
        List<HistoryGroup> groups = by == null
                ? List.of(new HistoryGroup("", "", HistorySummary.from(model, histories)))
                : HistorySummary.fromEachGroup(model, histories, by).entrySet().stream()
                        .map(group -> new HistoryGroup(by, group.getKey(), group.getValue()))
                        .toList();
        HistorySummary any = groups.getFirst().summary();
        int strata = Math.max(1, any.strata().size());
        Overview overview = overview(
                family,
                family.name() + ": " + family.meaning(),
                files,
                count(histories.animals(), "animal") + " in " + count(histories.rows(), "row") + ", "
                        + count(any.occasions(), "occasion") + (strata == 1 ? "" : ", " + strata + " strata"),
                Value.Fields.NONE
                        .with("animals", Value.plain(histories.animals()))
                        .with("rows", Value.of(histories.rows()))
                        .with("occasions", Value.of(any.occasions()))
                        .with("strata", Value.of(strata))
                        .with("by", Value.unlessEmpty(by)));
        ResultView occasions = new OccasionsView(family, groups);
        ResultView tables = family.protocol() == Protocol.KNOWN_FATES
                ? occasions
                : new CombinedView(
                        List.of(occasions, new MArrayView(groups), new ContingencyTestsView(family, groups)));
        Stream<String> ofCounting = groups.stream().flatMap(group -> group.summary().warnings().stream());
        return new DataSummaryView(
                overview,
                tables,
                Stream.concat(histories.warnings().stream(), ofCounting.distinct())
                        .toList());
    }

    @Override
    public List<String> text() {
        return ResultView.sections(List.of(overview.text(), tables.text()));
    }

    @Override
    public Value.Fields json() {
        return overview.json().with(tables.json()).with("warnings", Value.messages(warnings));
    }

    @Override
    public List<OutputFile> files() {
        return tables.files();
    }
}
