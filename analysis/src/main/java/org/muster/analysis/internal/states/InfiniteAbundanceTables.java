package org.muster.analysis.internal.states;

import static org.muster.analysis.internal.text.Numerals.fixed;

import java.util.List;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultPart;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.nmix.Abundance;

/**
 * The {@link AbundanceTables} of a fit at infinite abundance. The scale of the means is only where the search stopped,
 * so each row is flagged, and has no spread.
 */
public final class InfiniteAbundanceTables {
    private static final Value STATUS = Value.of("boundary");

    private InfiniteAbundanceTables() {}

    public static ResultPart of(Abundance abundance) {
        var totals = new OutputTable<>(abundance.totals())
                .column("period", total -> Value.of(total.period()))
                .column("sites", total -> Value.of(total.sites()))
                .column("mean", total -> Value.of(total.mean()));
        var sites = new OutputTable<>(abundance.sites())
                .column("site", site -> Value.of(site.site()))
                .column("period", site -> Value.of(site.period()))
                .column("mean", site -> Value.of(site.mean()));
        flag(totals, List.of("sd"));
        flag(sites, List.of("sd", "mode", "lower", "upper"));
        return new ResultPart(() -> text(abundance.totals()))
                .keyed("totals", AbundanceTables.TOTALS_FILE, () -> totals)
                .list(AbundanceTables.ABUNDANCE, AbundanceTables.SITES_FILE, () -> sites);
    }

    private static void flag(OutputTable<?> table, List<String> emptyColumns) {
        emptyColumns.forEach(name -> table.column(name, _ -> Value.ABSENT));
        table.column("status", _ -> STATUS);
    }

    private static List<String> text(List<Abundance.Total> totals) {
        double first = totals.getFirst().mean() / totals.getFirst().sites();
        List<String> lines = new TextTable<>(totals)
                .wholes("Period", Abundance.Total::period)
                .wholes("Sites", Abundance.Total::sites)
                .numbers("Relative", total -> fixed(total.mean() / total.sites() / first, 3))
                .lines();
        lines.addFirst(
                "Abundance is not determined. This is its mean at a site, given the counts, relative to the first period");
        return lines;
    }
}
