package org.muster.report.internal.section;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.Numerals;
import org.muster.data.InputException;
import org.muster.models.internal.spec.ModelFamily;
import org.muster.models.nmix.NMixture;
import org.muster.report.internal.figure.NumberedFigures;
import org.muster.report.internal.page.Block;
import org.muster.report.internal.page.PageTable;
import org.muster.report.internal.page.Section;
import org.muster.report.internal.page.SectionFigures;
import org.muster.report.internal.plot.Point;
import org.muster.report.internal.plot.Series;
import org.muster.report.internal.plot.SeriesPlot;
import org.muster.report.internal.result.ReportedResult;
import org.muster.report.internal.table.PageNumerals;

/** Numbers of animals over time, for the models that estimate them. */
public record AbundanceSection(ReportedResult subject, NumberedFigures gallery) {
    private record Total(int period, double sites, IntervalEstimate estimate) {}

    public Section section() {
        List<Block> blocks = subject.described().map(DescribedModel::model).orElse(null) instanceof NMixture model
                ? ofCounts(model)
                : subject.get("population").isAbsent() ? List.of() : ofPopulations();
        return new Section("abundance", "Abundance", blocks);
    }

    private List<Block> ofCounts(NMixture model) {
        if (subject.isPosterior() && !subject.saved().isFromSpark()) {
            return ofSites(
                    "Total abundance",
                    "The animals that were present, summed over the sites, given their counts",
                    savedTotals());
        }
        try {
            return ofSites(
                    "Expected total abundance",
                    "The animals that the model expects from the covariates, summed over the sites; it is not"
                            + " conditioned on each site's own counts",
                    model.expectedAbundance(0).stream()
                            .map(each -> new Total(
                                    each.period(),
                                    each.sites(),
                                    subject.estimates().of(each)))
                            .toList());
        } catch (InputException e) {
            return List.of(new Block.Caution("Expected abundance could not be computed. "
                    + subject.wording().apply(String.valueOf(e.getMessage()))));
        }
    }

    private List<Total> savedTotals() {
        List<Total> totals = new ArrayList<>();
        subject.get("totals").fields().forEach((period, row) -> {
            try {
                totals.add(new Total(
                        Integer.parseInt(period),
                        row.get("sites").number(),
                        subject.columns().read(row)));
            } catch (NumberFormatException _) {
                throw row.damaged("is not a period");
            }
        });
        return totals;
    }

    private List<Block> ofSites(String title, String meaning, List<Total> totals) {
        if (totals.isEmpty()) {
            return List.of();
        }
        boolean sitesDiffer = totals.stream().map(Total::sites).distinct().count() > 1;
        var series = new Series(
                "",
                totals.stream()
                        .map(each -> new Point(each.period, each.estimate))
                        .toList());
        var figure = gallery.add(
                title,
                meaning + ". " + subject.intervalCaption()
                        + (sitesDiffer ? " The number of sites differs between periods, and so moves the total." : ""),
                new SeriesPlot("Period", title, SeriesPlot.Style.JOINED, List.of(series)));
        Excerpt<Total> excerpt = Excerpt.of(totals);
        PageTable<Total> grid = new PageTable<>(title + " in each period", excerpt.rows())
                .words("Period", each -> Integer.toString(each.period))
                .numbers("Sites", each -> PageNumerals.count(each.sites));
        subject.columns().estimate(grid, Total::estimate);
        if (excerpt.omitted() > 0) {
            grid.notes(List.of(
                    "The figure and its CSV file have " + Numerals.count(excerpt.omitted(), "more period") + "."));
        }
        return List.of(new Block.Row(List.of(new Block.Image(figure), grid)));
    }

    private List<Block> ofPopulations() {
        List<StoredValue> rows = subject.get("population").items().stream()
                .filter(row -> row.get("stratum").isAbsent())
                .toList();
        boolean isClosed = subject.saved().family().abundance() == ModelFamily.AbundanceKind.CLOSED;
        boolean isRobust = subject.saved().family().abundance() == ModelFamily.AbundanceKind.BY_PRIMARY_PERIOD;
        var figures = new SectionFigures(gallery);
        figures.add(
                "Abundance",
                "The animals " + (subject.isPosterior() ? "that were" : "expected to be")
                        + (isRobust
                                ? " available for capture in each primary period"
                                : " alive and in the population at each occasion")
                        + ", caught or not. " + subject.intervalCaption(),
                new SeriesPlot("Time", "Abundance", SeriesPlot.Style.JOINED, byPopulation(rows, "abundance")));
        figures.add(
                "Births",
                "The animals that entered since the occasion before, by birth or by immigration. "
                        + subject.intervalCaption(),
                new SeriesPlot("Time", "New animals", SeriesPlot.Style.SEPARATE, byPopulation(rows, "births")));

        Excerpt<StoredValue> excerpt =
                Excerpt.ofEach(rows, row -> row.get("parameter").text());
        PageTable<StoredValue> grid = new PageTable<>("Numbers of animals", excerpt.rows())
                .words(
                        "Quantity",
                        row -> row.get("time").isAbsent()
                                ? isClosed ? "N" : "super-population"
                                : row.get("parameter").text())
                .words("Population", AbundanceSection::population)
                .numbers(
                        "Time",
                        row -> row.get("time").isAbsent()
                                ? ""
                                : Numerals.plain(row.get("time").number()))
                .notes(
                        isClosed || isRobust
                                ? List.of()
                                : List.of("A super-population is all the animals that were there at any occasion."))
                .notes(subject.columns().omitted(excerpt));
        List<Block> blocks = new ArrayList<>(figures.blocks());
        blocks.add(subject.columns().saved(grid, row -> row));
        return blocks;
    }

    private List<Series> byPopulation(List<StoredValue> rows, String quantity) {
        Map<String, List<StoredValue>> populations = rows.stream()
                .filter(row -> row.get("parameter").text().equals(quantity))
                .collect(groupingBy(AbundanceSection::population, LinkedHashMap::new, toList()));
        return populations.entrySet().stream()
                .map(each -> new Series(
                        each.getKey(),
                        each.getValue().stream()
                                .map(row -> new Point(
                                        row.get("time").number(),
                                        subject.columns().read(row)))
                                .toList()))
                .toList();
    }

    private static String population(StoredValue row) {
        return row.get("population").isAbsent() ? "" : row.get("population").text();
    }
}
