package org.muster.report.internal.section;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.Numerals;
import org.muster.data.InputException;
import org.muster.models.internal.spec.ModelFamily;
import org.muster.models.nmix.NMixture;
import org.muster.report.internal.figure.Curves;
import org.muster.report.internal.figure.Gallery;
import org.muster.report.internal.figure.Point;
import org.muster.report.internal.figure.Series;
import org.muster.report.internal.page.Block;
import org.muster.report.internal.page.Grid;
import org.muster.report.internal.page.Section;

/** Numbers of animals over time, for the models that estimate them. */
record AbundanceSection(Subject subject, Gallery gallery) {
    private record Total(int period, double sites, IntervalEstimate estimate) {}

    Section section() {
        List<Block> blocks = subject.built().model() instanceof NMixture model
                ? ofCounts(model)
                : subject.get("population").isAbsent() ? List.of() : ofPopulations();
        return new Section("abundance", "Abundance", blocks);
    }

    private List<Block> ofCounts(NMixture model) {
        if (subject.isPosterior()) {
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
                meaning + ". " + subject.legend()
                        + (sitesDiffer ? " The number of sites differs between periods, and so moves the total." : ""),
                new Curves("Period", title, Curves.Marks.JOINED, List.of(series)));
        Excerpt<Total> excerpt = Excerpt.of(totals);
        Grid<Total> grid = new Grid<>(title + " in each period", excerpt.rows())
                .words("Period", each -> Integer.toString(each.period))
                .numbers("Sites", each -> Digits.count(each.sites));
        subject.columns().estimate(grid, Total::estimate);
        if (excerpt.omitted() > 0) {
            grid.notes(List.of(
                    "The figure and its CSV file have " + Numerals.count(excerpt.omitted(), "more period") + "."));
        }
        return List.of(new Block.Row(List.of(new Block.Shown(figure), grid)));
    }

    private List<Block> ofPopulations() {
        List<StoredValue> rows = subject.get("population").items().stream()
                .filter(row -> row.get("stratum").isAbsent())
                .toList();
        boolean isClosed = subject.built().family().abundance() == ModelFamily.AbundanceKind.CLOSED;
        boolean isRobust = subject.built().family().abundance() == ModelFamily.AbundanceKind.BY_PRIMARY_PERIOD;
        var figures = new Allowance(gallery);
        figures.add(
                "Abundance",
                "The animals " + (subject.isPosterior() ? "that were" : "expected to be")
                        + (isRobust
                                ? " available for capture in each primary period"
                                : " alive and in the population at each occasion")
                        + ", caught or not. " + subject.legend(),
                new Curves("Time", "Abundance", Curves.Marks.JOINED, byPopulation(rows, "abundance")));
        figures.add(
                "Births",
                "The animals that entered since the occasion before, by birth or by immigration. " + subject.legend(),
                new Curves("Time", "New animals", Curves.Marks.SEPARATE, byPopulation(rows, "births")));

        Excerpt<StoredValue> excerpt =
                Excerpt.ofEach(rows, row -> row.get("parameter").text());
        Grid<StoredValue> grid = new Grid<>("Numbers of animals", excerpt.rows())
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
