package org.muster.analysis.internal.states;

import static org.muster.analysis.internal.text.Numerals.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.muster.analysis.internal.estimate.LazySummary;
import org.muster.analysis.internal.estimate.SummaryColumns;
import org.muster.analysis.internal.estimate.ThinnedDraws;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.TextTable;
import org.muster.inference.Summary;
import org.muster.models.nmix.PosteriorAbundance;
import org.muster.models.nmix.PosteriorAbundance.Site;
import org.muster.models.nmix.PosteriorAbundance.Total;

/** The posterior of abundance in each period: in total, with its survivors and recruits, and at each site. */
public final class PosteriorAbundanceView implements ResultView {
    public static final String SITES_FILE = "posterior-abundance.csv";
    public static final String TOTALS_FILE = "posterior-totals.csv";

    private static final String ABUNDANCE = "abundance";
    private static final String SURVIVORS = "survivors";
    private static final String RECRUITS = "recruits";

    /** One sum over sites in one period. */
    private record Sum(String parameter, int period, int sites, List<Double> values, LazySummary lazy) {
        Summary summary() {
            return lazy.get();
        }
    }

    private final PosteriorAbundance abundance;
    private final ThinnedDraws draws;
    private final List<Sum> sums = new ArrayList<>();

    public PosteriorAbundanceView(PosteriorAbundance abundance, ThinnedDraws draws) {
        this.abundance = abundance;
        this.draws = draws;
        for (Total total : abundance.totals()) {
            add(ABUNDANCE, total.period(), total.sites(), total.abundance());
            if (total.continuingSites() > 0) {
                add(SURVIVORS, total.period(), total.continuingSites(), total.survivors());
                add(RECRUITS, total.period(), total.continuingSites(), total.recruits());
            }
        }
    }

    private void add(String parameter, int period, int sites, double[] values) {
        sums.add(new Sum(
                parameter, period, sites, Arrays.stream(values).boxed().toList(), draws.summary(i -> values[i])));
    }

    private Stream<Sum> sums(String parameter) {
        return sums.stream().filter(sum -> sum.parameter().equals(parameter));
    }

    @Override
    public List<String> text() {
        TextTable<Sum> table = new TextTable<>(sums(ABUNDANCE).toList())
                .numbers("Period", sum -> Integer.toString(sum.period()))
                .numbers("Sites", sum -> Integer.toString(sum.sites()));
        SummaryColumns.addHeadcount(table, Sum::summary)
                .numbers("Survivors", sum -> mean(SURVIVORS, sum.period()))
                .numbers("Recruits", sum -> mean(RECRUITS, sum.period()));
        List<String> lines = new ArrayList<>(table.lines());
        lines.addFirst("Total abundance"
                + (sums(SURVIVORS).findAny().isEmpty()
                        ? ""
                        : ", with the mean numbers that survived and were recruited since the period before"));
        return lines;
    }

    private String mean(String parameter, int period) {
        return sums(parameter)
                .filter(sum -> sum.period() == period)
                .findFirst()
                .map(sum -> fixed(
                        sum.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .average()
                                .orElseThrow(),
                        1))
                .orElse("");
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE
                .with("totals", byPeriod(ABUNDANCE))
                .with(SURVIVORS, byPeriod(SURVIVORS))
                .with(RECRUITS, byPeriod(RECRUITS))
                .with(ABUNDANCE, sitesTable().asList());
    }

    private Value byPeriod(String parameter) {
        return summaries(new OutputTable<>(sums(parameter).toList())).byFirstColumn();
    }

    private static OutputTable<Sum> summaries(OutputTable<Sum> table) {
        table.column("period", sum -> Value.of(sum.period())).column("sites", sum -> Value.of(sum.sites()));
        return SummaryColumns.addTo(table, Sum::summary);
    }

    @Override
    public List<OutputFile> files() {
        OutputTable<Sum> totals =
                summaries(new OutputTable<>(sums).column("parameter", sum -> Value.of(sum.parameter())));
        OutputTable<?> eachDraw = draws.table(sums)
                .column("parameter", row -> Value.of(row.quantity().parameter()))
                .column("period", row -> Value.of(row.quantity().period()))
                .column("value", row -> Value.plain(row.quantity().values().get(row.draw())));
        return List.of(
                OutputFile.csv(SITES_FILE, sitesTable()),
                OutputFile.csv(TOTALS_FILE, totals),
                OutputFile.csv(ThinnedDraws.TOTALS_FILE, eachDraw));
    }

    private OutputTable<Site> sitesTable() {
        return new OutputTable<>(abundance.sites())
                .column("site", site -> Value.of(site.site()))
                .column("period", site -> Value.of(site.period()))
                .column("mean", site -> Value.of(site.mean()))
                .column("sd", site -> Value.of(site.sd()))
                .column("q2.5", site -> Value.of(site.lower()))
                .column("q50", site -> Value.of(site.median()))
                .column("q97.5", site -> Value.of(site.upper()))
                .column(SURVIVORS, site -> Value.of(site.survivors()))
                .column(RECRUITS, site -> Value.of(site.recruits()));
    }

    @Override
    public List<String> warnings() {
        return abundance.warnings();
    }
}
