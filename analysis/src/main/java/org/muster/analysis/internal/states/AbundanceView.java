package org.muster.analysis.internal.states;

import static org.muster.analysis.internal.text.Numerals.fixed;

import java.util.ArrayList;
import java.util.List;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.nmix.Abundance;
import org.muster.models.nmix.Abundance.Site;
import org.muster.models.nmix.Abundance.Total;

/** Abundance in each period: in total, and at each site. */
public final class AbundanceView implements ResultView {
    private static final String SITES_FILE = "abundance.csv";
    private static final String TOTALS_FILE = "totals.csv";
    public static final List<String> FILES = List.of(SITES_FILE, TOTALS_FILE);

    private final List<Site> sites;
    private final List<Total> totals;
    private final List<String> warnings;

    public AbundanceView(Abundance abundance, List<String> warnings) {
        sites = abundance.sites();
        totals = abundance.totals();
        this.warnings = warnings;
    }

    @Override
    public List<String> text() {
        List<String> lines = new ArrayList<>();
        lines.add("Total abundance, given the counts and taking the coefficients as known");
        lines.addAll(new TextTable<>(totals)
                .numbers("Period", total -> Integer.toString(total.period()))
                .numbers("Sites", total -> Integer.toString(total.sites()))
                .numbers("Mean", total -> fixed(total.mean(), 1))
                .numbers("SD", total -> fixed(total.sd(), 1))
                .lines());
        lines.add("");
        lines.add("Abundance at each site");
        Excerpt<Site> excerpt = Excerpt.of(sites);
        lines.addAll(new TextTable<>(excerpt.rows())
                .words("Site", Site::site)
                .numbers("Period", site -> Integer.toString(site.period()))
                .numbers("Mean", site -> fixed(site.mean(), 2))
                .numbers("Mode", site -> Integer.toString(site.mode()))
                .intervals(
                        "95% interval", site -> Integer.toString(site.lower()), site -> Integer.toString(site.upper()))
                .lines());
        lines.addAll(excerpt.note(SITES_FILE));
        return lines;
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE
                .with("totals", totalsTable().byFirstColumn())
                .with("abundance", sitesTable().asList());
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv(SITES_FILE, sitesTable()), OutputFile.csv(TOTALS_FILE, totalsTable()));
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    private OutputTable<Total> totalsTable() {
        return new OutputTable<>(totals)
                .column("period", total -> Value.of(total.period()))
                .column("sites", total -> Value.of(total.sites()))
                .column("mean", total -> Value.of(total.mean()))
                .column("sd", total -> Value.of(total.sd()));
    }

    private OutputTable<Site> sitesTable() {
        return new OutputTable<>(sites)
                .column("site", site -> Value.of(site.site()))
                .column("period", site -> Value.of(site.period()))
                .column("mean", site -> Value.of(site.mean()))
                .column("sd", site -> Value.of(site.sd()))
                .column("mode", site -> Value.of(site.mode()))
                .column("lower", site -> Value.of(site.lower()))
                .column("upper", site -> Value.of(site.upper()));
    }
}
