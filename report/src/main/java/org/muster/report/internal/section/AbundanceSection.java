package org.muster.report.internal.section;

import static org.muster.analysis.internal.text.Numerals.count;
import static org.muster.report.internal.page.PageNumerals.withCommas;
import static org.muster.report.internal.result.ReportedResult.parameterIn;

import java.util.ArrayList;
import java.util.List;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.Numerals;
import org.muster.data.InputException;
import org.muster.models.internal.spec.ModelFamily.AbundanceKind;
import org.muster.models.nmix.NMixture;
import org.muster.report.internal.page.Block;
import org.muster.report.internal.page.Page;
import org.muster.report.internal.page.PageTable;
import org.muster.report.internal.page.SectionFigures;
import org.muster.report.internal.plot.Series;
import org.muster.report.internal.plot.SeriesPlot;
import org.muster.report.internal.plot.SeriesPlot.Style;
import org.muster.report.internal.result.ReportedResult;

/** Numbers of animals over time, for the models that estimate them. */
public record AbundanceSection(ReportedResult result) {
    private record Total(int period, double sites, IntervalEstimate estimate) {}

    /** Returns whether there was anything to add. */
    public boolean addTo(Page page) {
        Block section = page.section("abundance", "Abundance");
        if (result.saved().isInfinite()) {
            section.caution(
                    "The counts do not determine abundance, but they may determine its relative change. That is the index below, or else muster predict gives it.");
        } else if (result.described().map(DescribedModel::model).orElse(null) instanceof NMixture model) {
            addTotals(section, model);
        } else if (!result.get("population").isAbsent()) {
            List<StoredValue> rows = result.get("population").items().stream()
                    .filter(row -> row.get("stratum").isAbsent())
                    .toList();
            addPopulationFigures(section, rows);
            populationTable(rows).addTo(section);
        }
        return section.hasContents();
    }

    private void addTotals(Block section, NMixture model) {
        if (result.isPosterior() && !result.saved().isFromSpark()) {
            String meaning = "The animals that were present, summed over the sites, given their counts. ";
            List<Total> totals = new ArrayList<>();
            result.get("totals").fields().forEach((period, row) -> totals.add(total(period, row)));
            addTotals(section, "Total abundance", meaning, totals);
            return;
        }
        try {
            List<Total> totals = model.expectedAbundance(0).stream()
                    .map(each -> new Total(
                            each.period(), each.sites(), result.estimates().of(each)))
                    .toList();
            String meaning = "The animals that the model expects from the covariates, summed over the sites; it is not"
                    + " conditioned on each site's own counts. ";
            addTotals(section, "Expected total abundance", meaning, totals);
        } catch (InputException e) {
            section.caution(result.wording().apply("Expected abundance could not be computed. " + e.getMessage()));
        }
    }

    private Total total(String period, StoredValue row) {
        try {
            return new Total(Integer.parseInt(period), row.get("sites").number(), result.estimate(row));
        } catch (NumberFormatException _) {
            throw row.damaged("is not a period");
        }
    }

    private void addTotals(Block section, String title, String meaning, List<Total> totals) {
        if (totals.isEmpty()) {
            return;
        }
        boolean sitesDiffer = totals.stream().map(Total::sites).distinct().count() > 1;
        String caption = meaning
                + result.intervalCaption()
                + (sitesDiffer ? " The number of sites differs between periods, and so moves the total." : "");
        List<Series> series = Series.group(totals, _ -> "", Total::period, Total::estimate);
        Block row = section.row();
        row.figure(title, caption, new SeriesPlot("Period", title, Style.JOINED, series));
        Excerpt<Total> excerpt = Excerpt.of(totals);
        String others = "The figure and its CSV file have " + count(excerpt.omitted(), "more period") + ".";
        PageTable<Total> table = new PageTable<>(title + " in each period", excerpt.rows())
                .words("Period", each -> Integer.toString(each.period))
                .numbers("Sites", each -> withCommas(each.sites))
                .noteIf(excerpt.omitted() > 0, others);
        result.columns().withEstimates(table, Total::estimate).addTo(row);
    }

    private void addPopulationFigures(Block section, List<StoredValue> rows) {
        String present = "The animals " + (result.isPosterior() ? "that were" : "expected to be")
                + (result.family().abundance() == AbundanceKind.BY_PRIMARY_PERIOD
                        ? " available for capture in each primary period"
                        : " alive and in the population at each occasion")
                + ", caught or not. " + result.intervalCaption();
        String entered = "The animals that entered since the occasion before, by birth or by immigration. "
                + result.intervalCaption();
        try (var figures = new SectionFigures(section)) {
            figures.add("Abundance", present, plot(rows, "abundance", "Abundance", Style.JOINED));
            figures.add("Births", entered, plot(rows, "births", "New animals", Style.SEPARATE));
        }
    }

    private SeriesPlot plot(List<StoredValue> all, String parameter, String yTitle, Style style) {
        var rows =
                all.stream().filter(row -> parameterIn(row).equals(parameter)).toList();
        var series = Series.group(
                rows, AbundanceSection::population, row -> row.get("time").number(), result::estimate);
        return new SeriesPlot("Time", yTitle, style, series);
    }

    private PageTable<StoredValue> populationTable(List<StoredValue> rows) {
        AbundanceKind kind = result.family().abundance();
        boolean isOpen = kind != AbundanceKind.CLOSED && kind != AbundanceKind.BY_PRIMARY_PERIOD;
        String overall = kind == AbundanceKind.CLOSED ? "N" : "super-population";
        Excerpt<StoredValue> excerpt = Excerpt.ofEach(rows, ReportedResult::parameterIn);
        PageTable<StoredValue> table = new PageTable<>("Numbers of animals", excerpt.rows())
                .words("Quantity", row -> time(row).isEmpty() ? overall : parameterIn(row))
                .words("Population", AbundanceSection::population)
                .numbers("Time", AbundanceSection::time)
                .noteIf(isOpen, "A super-population is all the animals that were there at any occasion.");
        return result.columns().withSavedRows(table, row -> row, excerpt.omitted());
    }

    private static String time(StoredValue row) {
        return row.get("time").isAbsent() ? "" : Numerals.plain(row.get("time").number());
    }

    private static String population(StoredValue row) {
        return row.get("population").isAbsent() ? "" : row.get("population").text();
    }
}
